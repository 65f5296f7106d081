# shellcheck shell=bash
# The GBM and EGL device routes, in a guest whose render node is the kernel's virtual device, vgem.
# The guest is emulated and slow, so it draws only a few conformance scenes.

readonly NODE=/dev/dri/renderD128
readonly SCENES=(strokes/weights textures/lit surfaces/framebuffer-feedback text/basic)

# in_guest COMMANDS: they run in this folder, and also find there jobs.jsonl for SCENES.
in_guest() {
    cp -r "$ROOT/tests/conformance" .
    jq -nc '$ARGS.positional[] | { input: "conformance/\(.).txt", output: "got/\(.).png" }' \
        --args "${SCENES[@]}" >jobs.jsonl
    echo 'createCanvas(64, 64); frames(4); draw { background(255); rotateY(frameCount); box(30) }' \
        >spin.txt
    printf 'PATH=%q:/usr/bin\n%s\n' "$ROOT/build" "$1" >run.sh
    "$ROOT/tests/harness/with-render-node" "$ROOT/build/kernel" .
}

expect_the_scenes() {
    local scene
    for scene in "${SCENES[@]}"; do expect_similar "conformance/$scene.png" "got/$scene.png"; done
}

test_gbm_draws() {
    in_guest "p5render devices >devices
        p5render batch jobs.jsonl --device $NODE
        P5RENDER_LANES=2 p5render spin.txt -v -o 'lanes/%d.png' 2>auto
        p5render spin.txt -v --device software -o 'software/%d.png' 2>software.log"
    expect grep -E "^\* $NODE +GBM " devices
    expect grep -E "^  $NODE +EGL device " devices
    expect_not grep unusable devices
    expect grep -F "through GBM on $NODE, 2 at a time" auto
    expect grep -F 'through EGL device,' software.log
    expect_the_scenes
    expect_same_pixels software/3.png lanes/3.png
}

test_a_gpu_on_the_egl_device_route_wins_over_gbm_in_software() {
    in_guest "export LD_PRELOAD='$ROOT/build/tests/system/rename-renderer.so' P5RENDER_LANES=1
        p5render devices >devices
        p5render spin.txt -v --frames 1 -o frame.png 2>auto
        p5render batch jobs.jsonl"
    expect grep -E "^  $NODE +GBM +llvmpipe" devices
    expect grep -E "^\* $NODE +EGL device +Renamed GPU" devices
    expect grep -F "on Renamed GPU through EGL device on $NODE" auto
    expect_the_scenes
}

# The guest also has an older Landlock than a new machine, and version 2 of cgroups to itself.
test_a_confined_job_draws_on_the_node_and_stays_within_its_cgroup() {
    echo 'createCanvas(1000, 1000); let all = [for i in 0..1000: get()]' >greedy.txt
    in_guest "p5render spin.txt -v --root . --sandbox required --device $NODE -o 'node/%d.png' 2>node.log
        p5render spin.txt --frames 3 --device $NODE -o free.png
        mount -t cgroup2 none /sys/fs/cgroup
        echo +memory >/sys/fs/cgroup/cgroup.subtree_control
        mkdir -p /sys/fs/cgroup/outer/inner
        echo 300M >/sys/fs/cgroup/outer/memory.max
        echo \$\$ >/sys/fs/cgroup/outer/inner/cgroup.procs
        p5render greedy.txt 2>greedy.log || echo status \$? >>greedy.log
        cat /sys/fs/cgroup/outer/memory.events >events"
    expect grep -F "through GBM on $NODE" node.log
    expect_same_pixels free.png node/3.png
    expect grep -F 'its cgroup has little more' greedy.log
    expect grep -Fx 'status 5' greedy.log
    expect grep -Fx 'oom_kill 0' events
}

# shellcheck shell=bash
# Whatever stops a render, it does not end in status 0, and leaves the earlier file and no other.

write_endless_scene() {
    echo "createCanvas(64, 64); frames(1e6); draw { background(random(255)); print('drawn') }" \
        >scene.txt
    echo earlier >out.mp4
}

# Leaves the supervisor in $! and its worker in $worker, once frames are being written.
start_render() {
    write_endless_scene
    : >"$STDERR"
    p5render scene.txt -o out.mp4 2>"$TMPDIR/log" &
    timeout 60 bash -c "until ((\$(wc -l <'$TMPDIR/log') > 30)); do sleep 0.02; done"
    worker=$(pgrep -P $!)
}

expect_no_damage() {
    expect_equal earlier "$(<out.mp4)"
    expect_files scene.txt out.mp4
}

expect_gone() {
    expect timeout 30 bash -c "while grep -qs '^State:.[^Z]' /proc/$1/status; do sleep 0.02; done"
}

test_signals_leave_the_earlier_file() {
    local signal worker
    for signal in INT TERM KILL; do
        start_render
        kill -$signal $!
        expect_status $((128 + $(kill -l $signal))) wait $!
        expect_gone "$worker"
        expect_no_damage
    done
}

test_a_crash_is_an_error() {
    local worker
    start_render
    kill -ABRT "$worker"
    expect_status 4 wait $!
    expect grep -q 'error: the drawing process crashed' "$TMPDIR/log"
    expect_no_damage
}

test_timeout_stops_a_long_scene() {
    write_endless_scene
    expect_status 5 p5render scene.txt -q -o out.mp4 --timeout 0.5
    expect_stderr --timeout
    expect_no_damage
}

# llvmpipe cuts off any one loop, so it takes a large canvas and many draws to be endless.
test_timeout_stops_an_endless_shader() {
    cat >scene.txt <<'END'
createCanvas(2000, 2000)
let endless = createFilterShader(`precision highp float; uniform float stop;
void main() { float x = gl_FragCoord.x; for (;;) { x = sin(x) + 2.0; if (x < stop) break; }
gl_FragColor = vec4(x); }`)
for i in 0..100 { filter(endless) }
END
    expect_status 5 timeout 60 p5render scene.txt --timeout 1
    expect_stderr --timeout
    expect_files scene.txt
}

test_timeout_covers_an_input_that_never_comes() {
    mkfifo pipe
    expect_status 5 p5render - -o a.png --timeout 0.2 <>pipe
}

test_max_memory_stops_a_large_scene_unsanitized() {
    echo 'createCanvas(6000, 6000); background(0); box(4000)' >scene.txt
    expect_status 5 /usr/bin/time -o "$TMPDIR/peak" -f %M p5render scene.txt --max-memory 250
    expect_stderr --max-memory
    expect_between 1 800000 "$(tail -n 1 "$TMPDIR/peak")"
    expect_files scene.txt
    expect_status 0 p5render scene.txt --max-memory 250 --size 64x64
}

test_a_failed_allocation_is_an_error_unsanitized() {
    echo 'let rows = [for i in 0..40: [for j in 0..1e6: j]]' >scene.txt
    expect_status 5 bash -c 'ulimit -v 400000; exec p5render scene.txt --dry-run'
    expect_stderr 'out of memory'
}

test_a_full_disk_is_an_error() {
    write_endless_scene
    expect_status 4 bash -c 'ulimit -f 1; exec p5render scene.txt -q --frames 1-200 -o out.mp4'
    expect_stderr out.mp4
    expect_no_damage
    expect_status 4 p5render scene.txt -q --frames 1 --format png -o /dev/full
    expect_stderr 'No space left'
    expect_status 4 bash -c 'p5render --help >/dev/full'
}

test_a_closed_pipe_is_an_error() {
    write_endless_scene
    expect_status 4 bash -o pipefail -c 'p5render scene.txt -q --format raw -o - | head -c 1'
    expect_stderr 'Broken pipe'
    expect_status 4 bash -c 'p5render scene.txt -q --frames 1 --format png -o - >&-'
}

test_closed_standard_error_does_not_reach_the_output() {
    echo "createCanvas(4, 4); print('noise'); background('red')" >scene.txt
    p5render scene.txt -o a.png 2>&- >&- <&-
    expect_pixel a.png 0 0 ff0000ff
}

test_an_unwritable_output_is_an_error() {
    echo 'box()' >scene.txt
    expect_status 4 p5render scene.txt -o scene.txt/a.png
    expect_stderr scene.txt/a.png
}

test_a_small_stack_is_no_matter() {
    echo 'define deep(n) = n == 0 ? 0 : 1 + deep(n - 1); print(deep(900))' >scene.txt
    expect_status 0 bash -c 'ulimit -s 128; exec p5render scene.txt --dry-run'
    expect_stderr 900
}

test_an_output_may_not_be_an_input() {
    echo 'createCanvas(4, 4); background(9)' >first.txt
    p5render first.txt -o in/07.png
    cp in/07.png kept.png
    ln -s in/07.png link.png
    echo "frames(9); draw { if frameCount == 3 { loadImage('link.png') } }" >scene.txt
    local output
    for output in link.png in/../in/07.png in/%02d.png; do
        expect_status 2 p5render scene.txt --size 4x4 -o $output
        expect_stderr "would destroy the input 'link.png'"
    done
    expect_status 2 p5render scene.txt --format png -o scene.txt
    expect_status 2 p5render join link.png --format mp4 -o in/07.png
    expect_same_bytes kept.png in/07.png
}

test_nothing_outside_the_root_is_read() {
    mkdir -p root/sub rooted
    echo '{"word": "secret"}' | tee outside.json rooted/a.json >root/inside.json
    ln -s ../outside.json root/link.json
    ln -s .. root/up
    echo "param path = ''; print(loadJSON(path).word)" | tee outside.txt >root/scene.txt
    ln -s ../outside.txt root/link.txt
    local path
    for path in ../outside.json "$PWD/outside.json" link.json up/outside.json ../rooted/a.json; do
        expect_status 3 p5render root/scene.txt --root root --dry-run --set "path=$path"
        expect_stderr 'inside the root'
        expect_no_stderr secret
    done
    expect_status 3 p5render root/link.txt --root root --dry-run --set path=inside.json
    expect_status 0 p5render root/scene.txt --root root --dry-run --set path=sub/../inside.json
    expect_stderr secret
    expect_status 2 p5render root/scene.txt --root nowhere
}

test_pipes_and_devices_are_no_inputs() {
    mkfifo pipe.txt
    expect_status 3 timeout 60 p5render pipe.txt
    expect_stderr 'not a plain file'
    expect_status 3 timeout 60 p5render - --dry-run <<<"loadJSON('/dev/zero')"
    expect_stderr 'not a plain file'
}

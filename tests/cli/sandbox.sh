# shellcheck shell=bash
# What users see of the sandbox. tests/unit/sandbox.c tries the confinement itself.

readonly CONFINED=(--root in --sandbox required)

write_inputs() {
    cp -r "$ROOT/tests/conformance/assets" in
    echo "createCanvas(32, 32); frames(3); let grid = loadImage('grid.png'); textFont('serif'); fill(0)
        draw { background(255); image(grid, -9, -9, 9, 9); text(frameCount, 0, 9) }" >in/scene.txt
}

test_a_confined_job_writes_the_same_bytes() {
    write_inputs
    ffmpeg -v error -f lavfi -i testsrc=s=32x32:d=0.2 -f lavfi -i sine=d=0.2 in/clip.mp4
    echo "let clip; function setup() { createCanvas(32, 32); clip = createVideo('clip.mp4'); clip.play()
        saveJSON([1], 'a.json'); saveGif('a', 2, { units: 'frames' }) }
        function draw() { image(clip, 0, 0); textFont('monospace'); text(frameCount, 5, 20) }" >in/a.js
    local mode
    for mode in off required; do
        jq -nc --arg out "$mode" '{ input: "in/scene.txt", output: "\($out)/%d.png" },
            { input: "in/scene.txt", output: "\($out)/a.mp4", audio: "in/clip.mp4" },
            { input: "in/a.js", output: "\($out)/js.png", frames: 4, saves: "\($out)/saves" },
            { input: "in/house.obj", output: "\($out)/house.webp", size: "32x32" }' >jobs.jsonl
        expect_status 0 p5render batch jobs.jsonl --root in --sandbox "$mode"
        expect_no_stderr
    done
    expect_file required/saves/a.gif
    expect diff -r off required
}

test_streams_references_and_parts_work_confined() {
    write_inputs
    echo 'createCanvas(8, 8); background(255, 0, 0)' >red.txt
    p5render - -o - --format png "${CONFINED[@]}" <red.txt >piped.png
    expect_pixel piped.png 4 4 ff0000ff
    p5render <(cat red.txt) -o /dev/fd/7 --format png "${CONFINED[@]}" 7>passed.png
    mkfifo named.png
    p5render - -o named.png "${CONFINED[@]}" <red.txt &
    expect_same_bytes piped.png named.png
    wait $!
    expect_same_bytes piped.png passed.png
    expect_status 5 p5render - -o named.png "${CONFINED[@]}" --timeout 0.3 <red.txt

    p5render in/scene.txt -o 'out/%d.png' --frames 1-2 "${CONFINED[@]}"
    cp out/1.png out/9.png
    expect_status 0 p5render batch - --resume "${CONFINED[@]}" \
        <<<'{"input": "in/scene.txt", "output": "out/%d.png"}'
    expect_stdout '"frames": 1,'
    expect_stdout 'left over'

    p5render in/scene.txt --check in/reference.png --update "${CONFINED[@]}"
    expect_status 1 p5render in/scene.txt --frames 1 --check in/reference.png --diff diff.png \
        "${CONFINED[@]}"
    expect_file diff.png
    p5render in/scene.txt --shard 1/2 -o in/1.mp4 "${CONFINED[@]}"
    p5render in/scene.txt --shard 2/2 -o in/2.mp4 "${CONFINED[@]}"
    p5render join in/{1,2}.mp4 -o whole.mp4 "${CONFINED[@]}"
    expect_frames whole.mp4 3
    expect_status 0 p5render inspect in/wave.vert in/stripes.frag "${CONFINED[@]}"
    expect_stdout uModelViewMatrix
}

test_fonts_may_be_links_in_a_folder_of_the_users() {
    mkdir in fonts store
    cp "$ROOT/tests/conformance/assets/DejaVuSans.ttf" store/
    ln -s ../store/DejaVuSans.ttf fonts/
    echo "<fontconfig><dir>$PWD/fonts</dir><cachedir>$PWD/cache</cachedir></fontconfig>" >fonts.conf
    echo "createCanvas(32, 32); textFont('DejaVu Sans'); text('Hi', 0, 0)" >in/a.txt
    FONTCONFIG_FILE=$PWD/fonts.conf expect_status 0 p5render in/a.txt -o confined.png "${CONFINED[@]}"
    expect_no_stderr
    FONTCONFIG_FILE=$PWD/fonts.conf p5render in/a.txt -o free.png
    expect_same_pixels free.png confined.png
}

# workers FLAG...: leaves in $pids the worker after each of three jobs, of which the last has no root.
workers() {
    coproc BATCH { SECRET_KEY=hunter2 exec p5render batch - --dry-run "$@"; }
    local batch=$BATCH_PID to=${BATCH[1]} from=${BATCH[0]} job
    pids=()
    for job in '"root": "in"' '"root": "."' '"id": 3'; do
        echo "{\"input\": \"in/a.txt\", $job}" >&"$to"
        read -r -t 60 reply <&"$from"
        pids+=("$(pgrep -P "$batch" || true)")
        [[ -z ${pids[-1]} ]] || cat "/proc/${pids[-1]}/"{status,environ} >"worker.${#pids[@]}"
    done
    exec {to}>&-
    wait "$batch" || true
}

test_workers_stay_warm_unless_fresh() {
    mkdir in
    echo 'sphere(9)' >in/a.txt
    workers
    expect_equal "${pids[0]}" "${pids[1]}"
    expect grep -aqP '^NoNewPrivs:\t1' worker.1
    expect_not grep -aq hunter2 worker.1
    expect grep -aq hunter2 worker.3
    workers --sandbox fresh
    expect_equal '' "${pids[0]}${pids[1]}"
    expect_contains "$reply" '--sandbox fresh needs --root'
    expect_status 2 p5render in/a.txt --root in --sandbox maybe
}

test_confined_runs_keep_their_shaders_apart() {
    mkdir in
    echo 'createCanvas(8, 8); sphere(3)' >in/a.txt
    unset MESA_SHADER_CACHE_DIR MESA_SHADER_CACHE_DISABLE
    XDG_CACHE_HOME=$PWD/fresh p5render in/a.txt --root in --sandbox fresh
    expect_no_file fresh
    XDG_CACHE_HOME=$PWD/warm p5render in/a.txt "${CONFINED[@]}"
    expect_equal p5render-sandbox "$(ls warm)"
    expect test -n "$(find warm -type f)"
}

test_a_kernel_may_lack_a_part() {
    mkdir in
    echo 'sphere(9)' >in/a.txt
    printf '{"input": "in/a.txt", "root": "in"}\n%.0s' 1 2 3 >jobs.jsonl
    local call part mode
    for call in landlock_create_ruleset:Landlock seccomp:seccomp; do
        part=${call#*:} call=${call%:*}
        expect_status 0 without "$call" p5render batch jobs.jsonl --dry-run --jobs 2
        expect_equal 1 "$(grep -c "warning: this system offers no $part," "$STDERR")"
        for mode in required fresh; do
            expect_status 4 without "$call" p5render in/a.txt --root in --sandbox "$mode"
            expect_stderr "offers no $part"
        done
    done
    expect_status 4 without landlock_restrict_self p5render in/a.txt --root in
    expect_stderr 'cannot enter the sandbox'
    expect_status 0 without openat2 p5render in/a.txt --dry-run "${CONFINED[@]}"
    expect_no_file a.png
}

test_the_root_hides_which_folders_exist_outside() {
    mkdir -p in/sub there elsewhere/deep
    ln -s elsewhere/deep link
    ln -s in alias
    echo '[]' | tee in/ok.json >there/outside.json
    local path
    for path in ../{there,missing,link,there/outside.json/..}/../in/ok.json ../alias/ok.json sub/../ok.json; do
        echo "loadJSON('$path')" >in/a.txt
        expect_status 0 p5render in/a.txt --dry-run --root in
    done
    for path in ../{there,missing}/outside.json ../link/../../in/ok.json missing/../ok.json ok.json/; do
        echo "loadJSON('$path')" >in/a.txt
        expect_status 3 p5render in/a.txt --dry-run --root in
        expect_stderr 'no such file inside the root'
    done
    echo "loadJSON('ok.json')" >in/a.txt
    expect_status 0 p5render link/../../in/a.txt --dry-run --root link/../../in/
}

# upload NAME FILE: prints the status, and leaves the body in `answer`.
upload() {
    node -e 'const fs = require("fs"), [url, file] = process.argv.slice(1)
        fetch(url, { method: "POST", body: fs.readFileSync(file) }).then(async (response) => {
            fs.writeFileSync("answer", Buffer.from(await response.arrayBuffer()))
            console.log(response.status)
        })' "http://127.0.0.1:$port/$1" "$2"
}

test_the_manuals_server_takes_models_only() {
    # shellcheck disable=SC2016 # these are a code fence's backquotes
    sed -n '/^```javascript server.mjs/,/^```$/{/^```/!p}' "$ROOT/docs/batch.md" >server.mjs
    coproc SERVER { PORT=0 exec node server.mjs; }
    # shellcheck disable=SC2064 # the number is wanted now
    trap "kill $SERVER_PID" EXIT
    read -r -t 60 port <&"${SERVER[0]}"

    local model=$ROOT/tests/conformance/assets/gem.stl name
    p5render "$model" -o wanted.png --size 256x256
    expect_equal 200 "$(upload gem.stl "$model")"
    expect_same_pixels wanted.png answer

    cp "$model" "$TMPDIR/other.stl"
    echo "model(loadModel('../other.stl'))" >scene.txt
    for name in scene.txt sketch.js part.stl ''; do
        expect_equal 422 "$(upload "$name" scene.txt)"
    done
    jq -n '{ asset: { version: "2.0" }, buffers: [{ uri: "../other.stl", byteLength: 120 }],
        bufferViews: [{ buffer: 0, byteOffset: 84, byteLength: 36 }], nodes: [{ mesh: 0 }],
        accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: "VEC3" }],
        meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }], scenes: [{ nodes: [0] }] }' \
        >prying.gltf
    expect_equal 422 "$(upload prying.gltf prying.gltf)"
    expect grep -q '^missing: .*other.stl' answer
    expect_equal '' "$(find "$TMPDIR" -name 'upload-*')"
}

# shellcheck shell=bash
# JavaScript sketches as jobs: kinds of input, lengths, saves, limits and batches.

# write PATH LINE...
write() {
    mkdir -p "$(dirname "$1")"
    printf '%s\n' "${@:2}" >"$1"
}

# A page whose sketch prints a file and makes a 20x10 canvas.
write_project() {
    write "$1/index.html" '<script src="libraries/p5.min.js"></script>' \
        '<script src="js/main.js"></script>'
    write "$1/js/main.js" 'let lines; function preload() { lines = loadStrings("assets/a.txt"); }' \
        'function setup() { createCanvas(20, 10); print("read", lines[0]); }'
    write "$1/assets/a.txt" hello
}

test_a_name_that_two_scripts_declare_is_placed() {
    write one.js 'let size = 9;'
    write sketch.js '// A sketch.' 'let size = 4;' 'function setup() { createCanvas(size, size); }'
    write twice.html '<script src="p5.js"></script>' '<script src="sketch.js"></script>' \
        '<script src="sketch.js"></script>'
    expect_status 0 p5render twice.html
    expect_stderr "sketch.js:2:5: warning: SyntaxError: 'size' is already declared"
    expect_size twice.png 4x4
    write clash.html '<script src="p5.js"></script>' '<script src="one.js"></script>' \
        '<script src="sketch.js"></script>'
    expect_status 3 p5render clash.html
    expect_stderr "sketch.js:2:5: error: SyntaxError: 'size' is already declared"
}

test_println_exists_for_a_page_with_an_early_p5() {
    write p5.js '/*! p5.js v0.4.9 August 31, 2015 */'
    write index.html '<script src="p5.js"></script>' '<script src="sketch.js"></script>'
    write sketch.js 'function setup() { println("early", 1); }'
    expect_status 0 p5render index.html
    expect_stderr 'early 1'
    write sketch.js 'function println() { print("own"); }' 'function setup() { println(); }'
    expect_status 0 p5render index.html
    expect_stderr own
    write p5.js '/*! p5.js v1.9.0 */'
    write sketch.js 'function setup() { println(); }'
    expect_status 3 p5render index.html
}

test_an_import_in_a_classic_script_is_explained() {
    write index.html '<script src="p5.js"></script>' '<script src="sketch.js"></script>'
    for statement in "import * as x from 'x';" 'export const x = 1;'; do
        write sketch.js "$statement" 'function setup() {}'
        expect_status 3 p5render index.html
        expect_stderr 'import and export need a module'
    done
}

test_a_folder_and_its_page_are_named_for_the_output() {
    write_project work
    expect_status 0 p5render work/
    expect_stderr 'read hello'
    expect_size work.png 20x10
    expect_status 0 p5render work/index.html
    expect_size index.png 20x10
    mkdir empty
    expect_status 3 p5render empty
    expect_stderr 'a folder with no index.html or sketch.js'
}

test_a_zip_runs_without_being_unpacked() {
    write_project work
    zip -qr packed.zip work
    rm -r work
    expect_status 0 p5render .//packed.zip --root .
    expect_stderr 'read hello'
    expect_files packed.zip packed.png
}

test_a_valid_scene_stays_one_under_any_ending() {
    write a.js 'createCanvas(8, 6)' 'background(255, 0, 0)'
    expect_status 0 p5render a.js
    expect_pixel a.png 4 3 ff0000ff
    expect_status 3 p5render a.js --input-type sketch
    expect_status 2 p5render a.js --p5 2
    expect_stderr '--p5 is for a JavaScript sketch'
}

test_standard_input_is_a_sketch_when_told() {
    expect_status 0 p5render - --input-type sketch -o a.png <<<'function setup() { createCanvas(9, 7) }'
    expect_size a.png 9x7
}

test_a_syntax_error_has_its_column() {
    write a.js 'function setup() {' '  print((1 + 2), ), 3);' '}'
    expect_status 3 p5render a.js
    expect_stderr "a.js:2:22: error: SyntaxError: Unexpected token ')'"
    write b.js 'import p5 from "p5"; const x = ;'
    expect_status 3 p5render b.js
    expect_stderr "b.js:1:32: error: SyntaxError: Unexpected token ';'"
    write c.js 'function setup() {' '  print(1);' ''
    expect_status 3 p5render c.js
    expect_stderr 'c.js:2:12: error: SyntaxError: Unexpected end of script'
    expect_files a.js b.js c.js
}

test_the_stack_is_the_sketchs_own() {
    write a.js 'import { fail } from "./b.js";' 'window.draw = function draw() { [1].map(fail); };'
    write b.js 'export function fail() { missing(); }'
    expect_status 3 p5render a.js
    expect_stderr 'b.js:1:26: error: missing is not defined (in frame 1)'
    expect_stderr '  at draw (a.js:2:37)'
    expect_no_stderr builtin
}

test_a_missing_export_is_named() {
    write a.js 'import { walker } from "./b.js";'
    write b.js 'export class Walker {}'
    expect_status 3 p5render a.js
    expect_stderr "a.js:1:24: error: './b.js' has no export named 'walker'; did you mean 'Walker'?"
}

test_an_error_repeats_the_script_that_was_missing() {
    write index.html '<script src="p5.js"></script><script src="https://unpkg.com/tiny@1"></script>' \
        '<script>function setup() { print(tiny); }</script>'
    expect_status 3 p5render index.html
    expect_stderr "earlier, at index.html:1: cannot load 'https://unpkg.com/tiny@1'"
    expect_stderr "run 'npm install tiny'"
    write node_modules/tiny/package.json '{ "main": "lib/tiny.js" }'
    write node_modules/tiny/lib/tiny.js 'const tiny = "from the package";'
    expect_status 0 p5render index.html
    expect_stderr 'from the package'
}

test_a_commonjs_package_can_be_imported() {
    write node_modules/old/package.json '{}'
    write node_modules/old/index.js 'sloppy = 4; module.exports = { four: sloppy };'
    write a.js 'import old, { four } from "old"; window.setup = () => print(old.four + four);'
    expect_status 0 p5render a.js
    expect_equal 8 "$(cat "$STDERR")"
}

test_a_classic_script_can_import() {
    write index.html '<script src="p5.js"></script><script src="js/a.js"></script>'
    write js/a.js 'async function setup() { print((await import("./b.js")).word, "import(1)"); }'
    write js/b.js 'export const word = "imported";'
    expect_status 0 p5render index.html
    expect_equal 'imported import(1)' "$(cat "$STDERR")"
}

test_a_name_in_another_case_is_found() {
    write Data/List.TXT found
    write a.js 'function setup() { loadStrings("data/list.txt", lines => print(lines[0])); }'
    expect_status 0 p5render a.js
    expect_stderr "a.js:1:20: warning: 'data/list.txt' is read from 'Data/List.TXT'"
    expect_stderr found
}

test_a_lone_script_suggests_its_folder() {
    write work/sketch.js 'function setup() { new Particle(); }'
    write work/index.html ''
    expect_status 3 p5render work/sketch.js
    expect_stderr "run the folder, 'work/'"
}

test_a_bundle_with_p5_inside_is_refused() {
    write index.html '<script src="bundle.js"></script>'
    write bundle.js 'a._targetFrameRate = a._lastTargetFrameTime = a._colorMaxes = a.noiseDetail;'
    expect_status 3 p5render index.html
    expect_stderr "'bundle.js' has a copy of p5.js inside"
}

test_root_bounds_the_search_upward() {
    write site/public/a.txt found
    write site/work/sketch.js 'function setup() { loadStrings("/a.txt", lines => print(lines[0])); }'
    expect_status 0 p5render site/work -o a.png
    expect_stderr found
    expect_status 3 p5render site/work -o a.png --root site/work
    expect_stderr "cannot load '/a.txt'"
}

test_it_lasts_until_it_stops_or_ten_seconds() {
    write stops.js 'function draw() { if (frameCount === 25) noLoop(); }'
    write loops.js 'function setup() { frameRate(2); } function draw() {}'
    expect_status 0 p5render stops.js
    expect_frames stops.mp4 25
    expect_status 0 p5render loops.js
    expect_frames loops.mp4 20
    expect_status 0 p5render stops.js --fps 2 --duration end
    expect_frames stops.mp4 25
    expect_status 0 p5render stops.js --duration 0.5
    expect_frames stops.mp4 30
    expect_status 2 p5render stops.js --shard 1/2
}

test_the_end_can_be_a_preview() {
    write a.js 'function fxpreview() {} function draw() { if (frameCount === 4) fxpreview(); }'
    expect_status 0 p5render a.js --duration end
    expect_frames a.mp4 4
}

test_a_format_without_alpha_shows_white_behind() {
    write a.js 'function setup() {}'
    expect_status 0 p5render a.js
    expect_pixel a.png 5 5 00000000
    p5render a.js -o a.jpg
    ffmpeg -v error -i a.jpg white.png
    expect_pixel white.png 5 5 ffffffff 2
    expect_status 0 p5render a.js --background '#204060'
    expect_pixel a.png 5 5 204060ff
}

test_a_still_has_its_frames_size_and_a_video_the_first() {
    write a.js 'function setup() { createCanvas(20, 10); }' \
        'function draw() { if (frameCount === 2) resizeCanvas(40, 30); background(255, 0, 0); }'
    expect_status 0 p5render a.js --frames 3
    expect_no_stderr
    expect_size a.png 40x30
    expect_status 0 p5render a.js --frames 1-3 -o %d.png
    expect_stderr 'fitted to the first, 20x10'
    expect_size 3.png 20x10
}

test_later_frames_have_the_pixels_of_a_whole_render() {
    write a.js 'let x = 0; function setup() { createCanvas(40, 40); background(255); }' \
        'function draw() { x += random(8); fill(255 * Math.random()); rect(x, 5, 9, 9); }'
    p5render a.js --frames 1-6 -o all/%d.png
    p5render a.js --frames 1-6 --shard 2/2 -o shard/%d.png
    p5render a.js --frames 5 -o still.png
    expect_same_pixels all/4.png shard/4.png
    expect_same_pixels all/5.png still.png
    expect_different all/4.png still.png
    expect_status 0 p5render a.js --frames 5 --check still.png
    expect_status 1 p5render a.js --frames 5 --check still.png --seed 3
}

test_join_refuses_shards_of_different_zips() {
    write_project work
    zip -qr a.zip work
    p5render -q a.zip --duration 0.1 --shard 1/2 -o 1.mp4
    p5render -q a.zip --duration 0.1 --shard 2/2 -o 2.mp4
    expect_status 0 p5render join 1.mp4 2.mp4 -o all.mp4
    write work/assets/a.txt changed
    zip -qr a.zip work
    p5render -q a.zip --duration 0.1 --shard 2/2 -o 2.mp4
    expect_not p5render join 1.mp4 2.mp4 -o all.mp4
}

test_watch_waits_out_a_mistake_in_a_script_of_the_page() {
    write_project work
    write work/js/main.js 'function setup() { oops(); }'
    p5render work --watch 2>log &
    until grep -q oops log; do sleep 0.05; done
    write work/js/main.js 'function setup() { createCanvas(6, 4); }'
    until [[ -e work.png ]]; do sleep 0.05; done
    kill $!
    wait $! || true
    expect_size work.png 6x4
}

test_a_zip_with_no_sketch_is_explained() {
    write notes.txt none
    zip -q a.zip notes.txt
    expect_status 3 p5render a.zip --input-type sketch
    expect_stderr "'a.zip' holds no index.html or sketch.js"
}

test_saves_follow_no_link_out_of_the_root() {
    write work/sketch.js 'function setup() { saveStrings(["x"], "out.txt"); }'
    mkdir outside
    ln -s ../outside work/saves
    expect_status 3 p5render work --root work --saves work/saves
    expect_no_file outside/out.txt
}

test_flags_reach_the_page() {
    write a.js 'function setup() {' \
        'print(getURLParams().n, location.search, mouseX, mouseY, windowWidth, Math.random()); }'
    expect_status 0 p5render a.js --set n=3 --set 't=a&b' --mouse 12,34 --size 64x48 --seed 1
    expect_stderr '3 ?n=3&t=a%26b 12 34 64 0.6270739405881613'
    expect_status 2 p5render a.js --mouse 12
    expect_status 2 p5render a.js --date 2023-02-30
}

test_saves_stay_in_their_folder() {
    write a.js 'function setup() { saveStrings(["x"], "../../out.txt"); saveJSON({}, "b.json"); }'
    expect_status 0 p5render a.js
    expect_equal 1 "$(grep -c 'only --saves DIR keeps' "$STDERR")"
    expect_status 0 p5render a.js --saves kept --dry-run
    expect_files a.js a.png
    expect_status 0 p5render a.js --saves kept
    expect_files a.js a.png kept/out.txt kept/b.json
}

test_a_save_never_replaces_an_input() {
    write data.json '[1]'
    write a.js 'function setup() { loadJSON("data.json", () => saveJSON([2], "data.json")); }'
    expect_status 2 p5render a.js --saves .
    expect_equal '[1]' "$(cat data.json)"
}

test_an_endless_loop_ends_at_the_timeout() {
    write a.js 'function draw() { for (;;); }'
    expect_status 5 p5render a.js --timeout 0.5
    expect_files a.js
}

test_a_long_frame_gets_one_notice_slow() {
    write a.js 'function spin() { for (;;); }' 'function draw() { if (frameCount === 2) spin(); }'
    p5render a.js --timeout 200 2>log &
    while ! grep -q seconds log && kill -0 $!; do sleep 0.5; done
    kill $!
    wait $! || true
    expect grep -qE '^a.js:1:[0-9]+: warning: frame 2 has run for 10 seconds' log
}

test_eating_memory_ends_at_the_limit_unsanitized() {
    write a.js 'const all = []; function draw() { for (;;) all.push(new Array(1e5).fill(1.5)); }'
    expect_status 5 p5render a.js --max-memory 300 --timeout 100
    expect_stderr memory
}

test_a_small_address_space_is_explained_unsanitized() {
    write a.js 'function setup() {}'
    expect_status 5 bash -c 'ulimit -v 4000000 && p5render a.js'
    expect_stderr 'JavaScript needs 8 GB of address space'
    expect_status 0 bash -c 'ulimit -v 8388608 && p5render a.js'
}

test_a_worker_forgets_each_jobs_heap_unsanitized() {
    write a.js 'const kept = new Float64Array(5e6).fill(1); function setup() { kept[0] = 2; }'
    for _ in {1..20}; do echo '{"input": "a.js"}'; done >jobs.jsonl
    expect_status 0 p5render batch jobs.jsonl --dry-run --max-memory 300
}

test_no_job_sees_anothers_globals() {
    write a.js 'function setup() { createCanvas(window.seen || [].seen ? 9 : 5, 5);' \
        'window.seen = Array.prototype.seen = true; }'
    write jobs.jsonl '{"input": "a.js", "output": "1.png"}' '{"input": "a.js", "output": "2.png"}'
    expect_status 0 p5render batch jobs.jsonl
    expect_size 1.png 5x5
    expect_size 2.png 5x5
}

test_a_missing_file_keeps_its_name_when_that_starts_like_the_root() {
    mkdir media
    echo "function setup() { createVideo('media/a.mp4'); }" >media/sketch.js
    expect_status 3 p5render media/sketch.js --root media -o a.png
    expect_stderr "cannot load 'media/a.mp4': there is no file 'media/a.mp4'"
}

# shellcheck shell=bash
# Scenes together with flags, files and great sizes.

test_the_manual_lists_every_command() {
    p5render commands --format markdown >commands.md
    expect_same_bytes commands.md "$ROOT/docs/commands.md"
}

test_the_manual_says_which_commands_sketches_have() {
    p5render commands --format markdown | awk -F ' [|] ' '
        /^[|] `[^.]/ && $(NF - 1) != "scene with size()" {
            match($1, /[A-Za-z0-9_]+/)
            print "check(\"" substr($1, RSTART, RLENGTH) "\", " ($(NF - 1) == "scene, sketch") ");"
        }' >checks.js
    expect grep -q 'check("keyframes", 0)' checks.js
    expect grep -q 'check("sphere", 1)' checks.js
    # A page has a `frames` of its own.
    printf '%s\n' 'const check = (name, has) => (name in window && name != "frames") == has || print("wrong:", name);' \
        "function setup() { createCanvas(9, 9, WEBGL); $(cat checks.js) }" >sketch.js
    expect_status 0 p5render sketch.js -o out.png
    expect_no_stderr

    expect_status 0 p5render commands createSlider
    expect_stdout 'Not available in a scene'
    expect_stdout 'Works in: sketch; 2D, WEBGL'
    expect_status 0 p5render commands box
    expect_stdout 'Works in: scene, sketch; WEBGL'
}

test_a_message_quotes_the_line() {
    printf 'box()\n\tprint("é", spere(120))\n' >scene.txt
    expect_status 3 p5render scene.txt
    expect_stderr "scene.txt:2:13: error: unknown command 'spere'; did you mean 'sphere'?"
    expect_stderr '^~~~~'
}

# printed SCENE FLAG...
printed() {
    echo "$1" >scene.txt
    p5render scene.txt --dry-run "${@:2}" 2>&1 | tr '\n' ' '
}

test_seed_replaces_the_first_seed_and_moves_later_ones() {
    local seven eight
    seven=$(printed 'randomSeed(7); noiseSeed(7); print(random(), noise(0.5))')
    eight=$(printed 'randomSeed(8); print(random())')
    expect_contains "$seven" 0.238
    expect_equal "$seven" "$(printed 'print(random(), noise(0.5))' --seed 7)"
    expect_equal "$seven$eight" "$(printed 'randomSeed(42); noiseSeed(1); print(random(), noise(0.5))
        randomSeed(43); print(random())' --seed 7)"
}

test_flags_replace_size_rate_and_length() {
    expect_equal '30 20 6 0 30 20 6 0.5 ' "$(printed 'createCanvas(8, 8); pixelDensity(2)
        frameRate(50); frames(9); draw { print(width, height, pixelDensity(), time) }' \
        --size 30x20 --scale 3 --fps 2 --duration 1)"
    expect_equal 'true ' "$(printed 'frameRate(29.97); print(frameRate() == 30000 / 1001)')"
}

test_a_great_scale_suits_a_small_canvas() {
    expect_equal '100 ' "$(printed 'createCanvas(2, 2); print(pixelDensity())' --scale 100)"
}

test_motion_blur_restores_a_colour_changed_in_place() {
    echo 'createCanvas(16, 16); frames(3); noStroke(); let ink = color(250, 0, 0)
        draw { background(0); ink.setRed(red(ink) - 50); fill(ink); rect(random([-8, -4, 0, 4]), -8, 4, 16) }' >scene.txt
    p5render scene.txt -o sharp.png
    p5render scene.txt --motion-blur 4 -o blurred.png
    expect_same_pixels sharp.png blurred.png
}

test_data_files_as_people_save_them() {
    mkdir 'a folder'
    printf '\xef\xbb\xbf{\xc2\xa0"n": [1, null, true],\r\n"t": "a\xc2\xa0\\"b"}' >'a folder/data.json'
    printf 'one\r\n\r\nthree' >'a folder/lines.txt'
    echo "let d = loadJSON('data.json'); print(d.n, unchar(d.t[1]), d.keys(), loadStrings('lines.txt'))" \
        >'a folder/scene.txt'
    expect_status 0 p5render 'a folder/scene.txt' --dry-run
    expect_stderr "[1, null, true] 160 ['n', 't'] ['one', '', 'three']"

    printf '{\n  "n": 1,,\n}' >'a folder/data.json'
    expect_status 3 p5render 'a folder/scene.txt' --dry-run
    expect_stderr 'data.json:2:10: error: this is not valid JSON'
}

test_videos_and_gifs_follow_the_time_and_loop() {
    ffmpeg -v error -f lavfi -i 'color=red:16x16:d=1:r=1[a];color=blue:16x16:d=1:r=1[b];[a][b]concat' \
        -pix_fmt rgb24 frame%d.png
    ffmpeg -v error -r 1 -i frame%d.png -c:v ffv1 clip.mkv
    ffmpeg -v error -r 1 -i frame%d.png -vf 'split[a][b];[a]palettegen[p];[b][p]paletteuse' clip.gif
    echo "createCanvas(32, 16); frameRate(1); frames(4); noStroke()
        let clip = createVideo(['absent.webm', 'clip.mkv']); clip.loop(); texture(clip)
        draw { rect(-16, -8, 16, 16); image(loadImage('clip.gif'), 0, -8) }" >scene.txt
    p5render scene.txt -o %d.png
    p5render scene.txt --frames 4 -o alone.png
    for x in 8 24; do
        expect_pixel 1.png "$x" 8 ff0000ff 4
        expect_pixel 2.png "$x" 8 0000ffff 4
        expect_pixel 3.png "$x" 8 ff0000ff 4
    done
    expect_same_pixels 4.png alone.png
}

test_half_a_million_lines_unsanitized() {
    seq 250000 | sed 's/.*/let n& = & * 2\npoint(n& % 100, 1)/' >scene.txt
    echo 'print(n250000)' >>scene.txt
    expect_status 0 timeout 60 p5render scene.txt --dry-run --max-memory 1000
    expect_stderr 500000
}

# Each frame makes 5 MB of values, a geometry and a camera.
test_memory_does_not_grow_with_frames_unsanitized() {
    echo "frames(300)
        draw {
          let points = [for i in 0..40000: createVector(i, frameCount)]
          let shape = buildGeometry { sphere(points[9].x, 60, 60) }; createCamera(); model(shape)
        }" >scene.txt
    expect_status 0 p5render scene.txt --dry-run --max-memory 100
}

test_values_past_their_limit_unsanitized() {
    echo 'let long = [for i in 0..1e6: i]; let all = [for i in 0..100: reverse(long)]' >scene.txt
    expect_status 5 timeout 60 p5render scene.txt --dry-run --max-memory 2000
    expect_stderr "scene.txt:1:62: error: the scene's lists and texts take more than the limit"
}

test_temporaries_under_a_result_are_freed_unsanitized() {
    printf '%s\n' 'define f() = [for j in 0..1000: createVector(j, 0)][0]' \
        'print([for i in 0..25000: f()].length)' >scene.txt
    expect_status 0 p5render scene.txt --dry-run --max-memory 60
    expect_stderr 25000
}

# The limit on steps would stop this if each index cost the text's length.
test_indexing_a_text_takes_constant_steps() {
    printf '%s\n' "let s = 'aé😀'.repeat(100000)" \
        "print([for i in 0..s.length if s[i] == 'é' && s.charAt(i + 1) == '😀': i].length)" >scene.txt
    expect_status 0 p5render scene.txt --dry-run
    expect_stderr 100000
}

test_json_takes_memory_in_proportion_unsanitized() {
    { echo '['; head -c 2000000 /dev/zero | sed 's/./{},/g'; echo '{"a": 1, "a": 2}]'; } >data.json
    echo "let list = loadJSON('data.json'); print(list.length, list[2000000])" >scene.txt
    expect_status 0 p5render scene.txt --dry-run --max-memory 170
    expect_stderr '2000001 { a: 2 }'
}

test_misplaced_lets_and_conditions_are_explained() {
    local each
    for each in 'define f() = let a = 1|put its lets in braces' \
        'define f() = { let a = 1 }|they hold lets and then that value' \
        'define f() = { let a = 1; if a { 2 } }|they hold lets and then that value' \
        'print([for i in 0..3: i if i > 1])|the condition comes before' \
        'print(ease(0, [2, 0, 1, 1]))|x1 and x2 from 0 to 1'; do
        echo "${each%|*}" >scene.txt
        expect_status 3 p5render scene.txt --dry-run
        expect_stderr "${each#*|}"
    done
}

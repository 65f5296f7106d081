# shellcheck shell=bash
# The shutter, and the warning about motion that blur cannot follow.

# A bar one pixel wide moves eight pixels a frame, so each moment leaves a line of its own.
write_bars() {
    echo 'createCanvas(16, 2, P2D); frameRate(10); frames(2); noStroke()
        draw { background(0); rect(80 * time, 0, 1, 2) }' >bar.txt
    echo 'function setup() { createCanvas(16, 2); noStroke(); }
        function draw() { background(0); rect(8 * (frameCount - 1), 0, 1, 2); }' >bar.js
}

test_the_shutter_spreads_the_moments() {
    write_bars
    local program row
    for program in bar.txt bar.js; do
        for row in '90 1' '360 4' '180 2'; do
            expect_status 0 p5render $program --frames 1 --motion-blur 2 --shutter "${row% *}" -o got.png
            expect_no_stderr
            expect_pixel got.png 0 0 808080ff
            expect_pixel got.png "${row#* }" 0 808080ff
        done
        p5render $program --frames 1 --motion-blur 2 -o default.png
        expect_same_bytes got.png default.png
    done
    expect_status 2 p5render bar.txt --shutter 90
    expect_stderr '--shutter needs --motion-blur'
}

test_shards_with_another_shutter_are_not_joined() {
    write_bars
    p5render bar.txt --motion-blur 2 --shard 1/2 -o 1.mkv
    p5render bar.txt --motion-blur 2 --shutter 180 --shard 2/2 -o 2.mkv
    expect_status 0 p5render join {1,2}.mkv -o all.mkv
    expect_not grep -q shutter 2.mkv
    p5render bar.txt --motion-blur 2 --shutter 90 --shard 2/2 -o 2.mkv
    expect_not p5render join {1,2}.mkv -o mixed.mkv
}

# blur DRAW [ARGUMENT...]
blur() {
    echo "createCanvas(32, 8, P2D); frames(6); draw { background(0); $1 }" >scene.txt
    expect_status 0 p5render scene.txt --motion-blur 4 --format raw -o got.raw "${@:2}"
}

test_motion_by_frame_count_gets_one_warning() {
    P5RENDER_LANES=2 blur 'print(frameCount); circle(4 * frameCount, 4, 6)'
    expect_equal 1 "$(grep -c 'warning: .*moves by frameCount' "$STDERR")"
    expect_equal '1 2 3 4 5 6' "$(grep -v warning "$STDERR" | xargs)"
    p5render scene.txt --format raw -o sharp.raw
    expect_same_bytes sharp.raw got.raw
    blur 'circle(4 * frameCount, 4, 6)' --frames 5 --motion-blur 2
    expect_stderr 'moves by frameCount'
}

test_still_passages_cuts_and_motion_by_time_get_no_warning() {
    local draw
    for draw in 'circle(4, 4, 6 + 0 * frameCount)' \
        'circle(300 * time + frameCount, 4, 6)' \
        'circle(4 * floor(60 * time + 0.01) + 0 * frameCount, 4, 6)' \
        'circle(frameCount > 3 ? 20 : 4, 4, 6)' \
        'if frameCount == 3 { background(255) }'; do
        blur "$draw"
        expect_no_stderr
        blur "$draw" --motion-blur 2
        expect_no_stderr
    done
}

test_looking_for_motion_cannot_make_a_scene_fail() {
    blur 'circle([4][abs(frameCount - 1 - floor(60 * time + 0.01))], 4, 6)'
    expect_no_stderr
    p5render scene.txt --format raw -o sharp.raw
    expect_same_bytes sharp.raw got.raw
}

# shellcheck shell=bash
# YUV4MPEG2, judged by what ffmpeg reads of it.

# shellcheck source=tests/harness/media.sh
source "$ROOT/tests/harness/media.sh"

test_it_pipes_into_ffmpeg() {
    moving_scene scene.txt 5
    p5render scene.txt --format y4m -o - | ffmpeg -v error -i - -c:v ffv1 piped.mkv
    expect_frames piped.mkv 5
    expect_equal 64,48,yuv420p,tv,30/1 \
        "$(probe piped.mkv stream=width,height,pix_fmt,color_range,r_frame_rate)"
    decode_frame piped.mkv 4 last.png
    expect_flat_colors last.png 2
    expect_pixel last.png 14 40 ffffffff 2
}

test_an_odd_size_and_a_fractional_rate_are_kept() {
    echo "function setup() { createCanvas(15, 9); noStroke(); fill('red'); rect(8, 4, 7, 5) }
          function draw() {}" >sketch.js
    expect_status 0 p5render sketch.js --fps 29.97 --frames 1-3 -o out.y4m
    expect_frames out.y4m 3
    expect_equal 15,9,2997/100 "$(probe out.y4m stream=width,height,r_frame_rate)"
    decode_frame out.y4m 2 last.png
    expect_pixel last.png 1 1 ffffffff 2
    expect_pixel last.png 14 8 ff0000ff 12
}

test_high_definition_has_the_matrix_that_players_assume() {
    echo "function setup() { createCanvas(1280, 2); background('#20c040') }" >sketch.js
    expect_status 0 p5render sketch.js -o out.y4m
    ffmpeg -v error -i out.y4m -vf scale=in_color_matrix=bt709:flags=accurate_rnd+full_chroma_int \
        -pix_fmt rgba first.png
    expect_pixel first.png 9 1 20c040ff 2
}

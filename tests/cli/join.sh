# shellcheck shell=bash
# Joining shards without encoding again.

# shellcheck source=tests/harness/media.sh
source "$ROOT/tests/harness/media.sh"

# shards ENDING [FLAG...]: 1.ENDING to 3.ENDING, of 25 frames in all.
shards() {
    moving_scene scene.txt 25
    local shard
    for shard in 1 2 3; do
        p5render scene.txt --fps 29.97 --shard "$shard/3" "${@:2}" -o "$shard.$1"
    done
}

test_the_whole_has_the_frames_of_its_parts_evenly_timed() {
    shards mkv
    expect_status 0 p5render join {1,2,3}.mkv -o all.mp4
    expect_no_stderr warning
    expect_equal "$(frame_hashes {1,2,3}.mkv)" "$(frame_hashes all.mp4)"
    expect_equal "$(seq -s, 0 1001 24024)" "$(probe all.mp4 frame=pts)"
    expect_equal 0.834167 "$(probe all.mp4 format=duration)"
}

test_alpha_is_kept_and_sound_is_added() {
    shards webm --alpha
    late_tone tone.wav
    p5render join {1,2,3}.webm --audio tone.wav -o all.webm
    expect_frames all.webm 25
    expect_equal 1 "$(probe all.webm stream_tags=alpha_mode)"
    expect_between 12 21 "$(loudness all.webm 0.6 0.1)"
    expect_between 0.834 0.842 "$(probe all.webm format=duration)"
}

# refused WORDS PART...
refused() {
    expect_status 3 p5render join "${@:2}" -o all.mp4
    expect_stderr "$1"
    expect_no_file all.mp4
}

test_parts_that_are_missing_or_out_of_order_are_refused() {
    shards mp4
    refused "are missing between '1.mp4' and '3.mp4'" {1,3}.mp4
    refused 'the first part is missing' {2,3}.mp4
    refused 'the last part is missing' {1,2}.mp4
    refused 'out of order' {1,3,2}.mp4
    refused 'overlap' {1,2,2,3}.mp4
    refused "cannot read '4.mp4'" {1,2,4}.mp4
    truncate -s -5 2.mp4
    refused "cannot join '2.mp4': it is cut off" {1,2,3}.mp4
    ffmpeg -v error -i 1.mp4 -map_metadata -1 -c copy foreign.mp4
    refused 'not a movie as p5render wrote it' foreign.mp4 3.mp4
}

test_parts_that_do_not_fit_are_refused() {
    moving_scene scene.txt 4
    p5render scene.txt --shard 1/2 -o 1.mkv
    local row flag value words
    for row in '--size 32x32 size' '--codec ffv1 codec' '--fps 25 frame rate' \
        '--crf 30 encoder setting'; do
        read -r flag value words <<<"$row"
        p5render scene.txt --shard 2/2 "$flag" "$value" -o 2.mkv
        refused "'2.mkv' does not fit '1.mkv': it has another $words" {1,2}.mkv
    done
}

test_a_stretch_chosen_by_frames_joins_with_a_warning() {
    moving_scene scene.txt 9
    p5render scene.txt --frames 2 -o a.mp4
    p5render scene.txt --frames 3-6 -o b.mp4
    expect_status 0 p5render join {a,b}.mp4 -o all.mp4
    expect_stderr "only frames 2-6 of the scene's 9"
    expect_frames all.mp4 5
}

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

# scene_with_files FOLDER: it loads one file at the top level, and another from frame 2 on.
scene_with_files() {
    mkdir -p "$1"
    echo 40 >"$1/early.json"
    echo 80 >"$1/late.json"
    cat >"$1/scene.txt" <<'END'
param blue = 0
param edge = 8
createCanvas(32, 32); frames(6)
let red = loadJSON('early.json')
draw { background(red, frameCount > 1 ? loadJSON('late.json') : random(255), blue); box(edge) }
END
}

test_parts_of_different_renders_are_refused_unless_mixed() {
    scene_with_files a
    p5render a/scene.txt --shard 1/2 -o 1.mkv
    local row change
    for row in '--set blue=9' '--seed 3' '--samples 1' '--motion-blur 2'; do
        # shellcheck disable=SC2086 # a flag and its value
        p5render a/scene.txt --shard 2/2 $row -o 2.mkv
        refused "another value of ${row% *}; --mixed joins them anyway" {1,2}.mkv
    done
    for change in 'scene.txt another scene' 'early.json a file that it loads' \
        'late.json the file late.json'; do
        scene_with_files b
        sed -i 's/0/1/' "b/${change%% *}"
        p5render b/scene.txt --shard 2/2 -o 2.mkv
        refused "${change#* }" {1,2}.mkv
    done
    expect_status 0 p5render join --mixed {1,2}.mkv -o all.mp4
    expect_frames all.mp4 6
}

test_the_fingerprint_ignores_paths_and_flags_that_change_no_pixel() {
    scene_with_files a
    scene_with_files b/c
    mv b/c/{scene,other}.txt
    p5render a/scene.txt --set blue=9 --set edge=4 --shard 1/3 -o 1.mp4
    (cd b/c && p5render other.txt --set edge=1 --set edge=4 --set blue=9 --shard 2/3 -o ../../2.mp4)
    p5render "$PWD/b/c/other.txt" --set blue=9 --set edge=4 --shard 3/3 --root b --timeout 99 \
        --size 32x32 --scale 1 --format mp4 -o - | cat >3.mp4
    expect_status 0 p5render join {1,2,3}.mp4 -o all.mp4
    expect_no_stderr
}

test_a_model_counts_by_its_content() {
    printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' | tee a.obj >b.obj
    local flags=(--size 32x32 --fps 4 --duration 1)
    p5render a.obj "${flags[@]}" --shard 1/2 -o 1.mp4
    p5render "$PWD/b.obj" "${flags[@]}" --shard 2/2 -o 2.mp4
    expect_status 0 p5render join {1,2}.mp4 -o same.mp4
    sed -i 's/v 1 0/v 2 0/' b.obj
    p5render b.obj "${flags[@]}" --shard 2/2 -o 2.mp4
    refused 'another scene' {1,2}.mp4
}

test_joined_parts_keep_their_fingerprint() {
    moving_scene scene.txt 6
    p5render scene.txt --frames 1-2 -o a.mkv
    p5render scene.txt --frames 3-4 -o b.mkv
    p5render scene.txt --frames 5-6 --seed 2 -o c.mkv
    p5render join -q {a,b}.mkv -o ab.mkv
    refused 'another value of --seed' {ab,c}.mkv
}

# refused_with_damage FIRST SECOND: each of several kinds of damage to the end of SECOND.
refused_with_damage() {
    local damaged=damaged.${2#*.} bytes
    for bytes in 4 30 200; do
        cp "$2" "$damaged"
        truncate -s "-$bytes" "$damaged"
        refused "cannot join '$damaged'" "$1" "$damaged"
        truncate -s "+$bytes" "$damaged"
        refused "cannot join '$damaged'" "$1" "$damaged"
    done
}

test_a_part_with_a_damaged_end_is_refused_in_each_container() {
    moving_scene scene.txt 8
    local ending
    for ending in mp4 mov mkv webm; do
        p5render scene.txt --shard 1/2 -o "1.$ending"
        p5render scene.txt --shard 2/2 -o "2.$ending"
        expect_equal '' "$(ffmpeg -v warning -i "2.$ending" -f null - 2>&1)"
        refused_with_damage {1,2}".$ending"
    done
    printf x | dd of=2.mp4 bs=1 seek=$(($(wc -c <2.mp4) - 600)) conv=notrunc status=none
    refused 'as its checksum shows' {1,2}.mp4
}

# Remuxing keeps the comment and drops the trailer, which gives a part as the first release wrote.
test_parts_without_a_fingerprint_join_unless_damaged() {
    moving_scene scene.txt 8
    local ending shard
    for ending in mp4 mkv; do
        for shard in 1 2; do
            p5render scene.txt --shard "$shard/2" -o "new-$shard.$ending"
            ffmpeg -v error -i "new-$shard.$ending" -c copy -movflags faststart "$shard.$ending"
        done
        expect_status 0 p5render join {1,2}".$ending" -o old.mp4
        expect_no_stderr
        expect_frames old.mp4 8
        refused_with_damage {1,2}".$ending"
    done
    expect_status 0 p5render join 1.mkv new-2.mkv -o both.mp4
    expect_stderr "'1.mkv' has no fingerprint"
}

# shellcheck shell=bash
# The promise to users: what worked with the first release, or was stored by it, still works.
# tests/released/record made the files with that release.

# shellcheck source=tests/harness/media.sh
source "$ROOT/tests/harness/media.sh"

readonly RELEASED=$ROOT/tests/released

unpack() {
    cp -r "$RELEASED"/{inputs/*,references,stored} .
}

test_commands_flags_statuses_and_replies_are_as_released_unsanitized() {
    unpack
    expect_status 0 "$RELEASED/transcript"
    expect diff stored/transcript.txt "$STDOUT"
}

test_every_released_command_is_still_known() {
    p5render commands --format markdown | grep -v 'Not available in a scene' >now.md
    local name
    while read -r name; do
        expect grep -q "^| \`${name}[(\`]" now.md
    done <"$RELEASED/stored/command-names.txt"
}

test_released_references_pass_for_their_scenes() {
    unpack
    local input
    for input in names.txt processing.txt shaded.txt; do
        expect_status 0 p5render "$input" --check "references/${input%.*}.png"
        expect_no_stderr 'warning: '
    done
    expect_status 0 p5render film.txt --check references/film-%d.png
    expect_status 1 p5render film.txt --check references/film-%d.png --set tone=gold
    expect_status 0 p5render tetra.obj --size 64x64 --check references/tetra.png
    cp stored/printed-scene.txt .
    expect_status 0 p5render printed-scene.txt --size 64x64 --check references/tetra.png
}

test_released_shards_join_whole() {
    unpack
    local ending
    for ending in mp4 mov mkv webm; do
        expect_status 0 p5render join stored/{1,2}."$ending" -o "all.$ending"
        expect_frames "all.$ending" 6
        expect_equal "$(frame_hashes stored/{1,2}."$ending")" "$(frame_hashes "all.$ending")"
    done
}

test_a_released_shard_joins_a_new_one() {
    unpack
    expect_status 0 p5render film.txt --shard 2/2 -o 2.mp4
    expect_status 0 p5render join stored/1.mp4 2.mp4 -o all.mp4
    expect_frames all.mp4 6
    expect_equal "$(frame_hashes stored/1.mp4 2.mp4)" "$(frame_hashes all.mp4)"
}

test_a_released_sequence_is_resumed() {
    unpack
    expect_status 0 p5render film.txt --resume -o stored/frame-%d.png
    expect_same_bytes "$RELEASED/stored/frame-3.png" stored/frame-3.png
    expect_similar references/film-6.png stored/frame-6.png
}

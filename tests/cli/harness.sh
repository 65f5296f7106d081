# shellcheck shell=bash
# The judge of pictures must be able to say no.

# paint FILE COLOUR [PATCH_COLOUR SIDE X]: 100 by 100, with a square patch.
paint() {
    local patch=${3:+,drawbox=x=$5:y=10:w=$4:h=$4:c=$3:t=fill}
    ffmpeg -v error -f lavfi -i "color=$2:s=100x100,format=rgba$patch" -frames:v 1 "$1"
}

test_pictures_are_similar_only_up_to_their_edges() {
    paint plain.png 0x808080
    paint brighter.png 0x828282
    paint patched.png 0x808080 red 6 10
    paint nudged.png 0x808080 red 6 11
    paint moved.png 0x808080 red 6 14
    expect_pixel brighter.png 99 99 828282ff
    expect_similar patched.png nudged.png
    expect_status 1 picture equal patched.png nudged.png
    expect_different patched.png moved.png
    expect_different plain.png patched.png
    expect_different plain.png brighter.png
    expect_status 2 picture similar plain.png missing.png
}

# shellcheck shell=bash
# Every scene and sketch in scenes/ draws something, with no warning.

check_gallery_scene() {
    expect_status 0 p5render "$ROOT/scenes/$1" --frames 1 --scale 0.25 -o frame.png
    expect_no_stderr 'warning: '
    ffmpeg -v error -i frame.png -f rawvideo -pix_fmt rgba - | od -An -vtx4 -w4 | sort -u >colors
    expect test "$(wc -l <colors)" -gt 2
}

for scene in "$ROOT"/scenes/*.{txt,js}; do
    name=$(basename "$scene")
    eval "test_${name%.*}() { check_gallery_scene '$name'; }"
done

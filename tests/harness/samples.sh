# shellcheck shell=bash
# Inputs that between them need what an installed p5render opens at run time.

# write_samples FOLDER: `sh samples.sh` there renders them.
write_samples() {
    echo "function setup() { createCanvas(200, 60); background(255); textSize(30); text('Card', 50, 40) }" \
        >"$1/card.js"
    echo 'createCanvas(64, 64); frames(10); draw { background(0); rotateY(time); box(30) }' >"$1/spin.txt"
    printf '%s\n' OFF '3 1 0' '0 0 0' '1 0 0' '0 1 1' '3 0 1 2' >"$1/flat.off"
    cp "$ROOT"/tests/scenes/models/{slide.gltf,layers.3mf} "$1"
    cat >"$1/samples.sh" <<'TEXT'
set -e
for input in card.js spin.txt slide.gltf layers.3mf flat.off; do
    p5render "$input" -o "${input%.*}.png"
done
p5render spin.txt -o spin.mp4
p5render card.js -o card.pdf
TEXT
}

# expect_samples FOLDER: they are there, and look as this tree's program draws them.
expect_samples() {
    local input
    expect_frames "$1/spin.mp4" 10
    expect grep -aq '^%PDF' "$1/card.pdf"
    for input in card.js spin.txt slide.gltf layers.3mf flat.off; do
        p5render "$1/$input" -o wanted.png
        expect_similar wanted.png "$1/${input%.*}.png"
    done
}

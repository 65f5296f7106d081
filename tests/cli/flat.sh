# shellcheck shell=bash
# What a 2D canvas needs of the machine.

device_of() {
    p5render "$1" -o out.png --stats 2>&1 | jq -r .renderer
}

test_2d_starts_no_device() {
    local calls='let g = createGraphics(9, 9); g.circle(4, 4, 6); g.filter(BLUR); image(g, 0, 0)'
    echo "createCanvas(20, 20, P2D); $calls; text('a', 2, 12); filter(INVERT)" >flat.txt
    echo "function setup() { createCanvas(20, 20); $calls }" >flat.js
    echo "createCanvas(20, 20, P2D); $calls; box(3)" >solid.txt
    expect_equal null "$(device_of flat.txt)"
    expect_equal null "$(device_of flat.js)"
    expect grep -q llvmpipe <<<"$(device_of solid.txt)"
}

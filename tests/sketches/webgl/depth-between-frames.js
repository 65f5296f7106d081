// Shapes that a timer draws between frames hide nothing of the next frame.
// flags --frames 2
// expect pixel 10 10 ff0000ff
// expect pixel 2 2 0000ffff
function setup() {
    createCanvas(20, 20, WEBGL);
    noStroke();
    setTimeout(() => translate(0, 0, 5).fill(0, 0, 255).plane(20), 1);
}

function draw() {
    if (frameCount === 2) fill(255, 0, 0).plane(10);
}

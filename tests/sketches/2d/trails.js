// Frames pile up under a translucent background, and each leaves a push() open.
// flags --frames 30
function setup() {
    createCanvas(120, 60);
    background(0);
    noStroke();
}

function draw() {
    background(0, 20);
    push();
    fill(255, 8 * frameCount, 0);
    circle(4 * frameCount, 30 + 18 * sin(frameCount / 4), 12);
}

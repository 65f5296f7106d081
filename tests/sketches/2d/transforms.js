// Strokes follow the transform, which push() saves and the pixel density underlies.
function setup() {
    createCanvas(100, 60);
    pixelDensity(2);
    strokeWeight(2);
}

function draw() {
    background(240);
    push();
    scale(4, 1);
    circle(6, 15, 8);
    pop();
    push();
    translate(60, 5);
    shearX(0.6);
    rect(0, 0, 20, 18);
    pop();
    translate(20, 42);
    rotate(0.7);
    rect(-8, -8, 16, 16);
    resetMatrix();
    applyMatrix(1, 0.3, -0.4, 1, 65, 42);
    ellipse(0, 0, 30, 14);
    scale(0);
    rect(0, 0, 100, 100);
}

// Contours, curves between vertices, and vertices that come without a beginShape().
function corners(x, y, side, turn) {
    for (let i = 0; i < 4; i++) {
        vertex(x + side * cos(turn * i * HALF_PI), y + side * sin(turn * i * HALF_PI));
    }
}

function setup() {
    createCanvas(240, 130);
    background(255);
    fill(250, 200, 60);
    stroke(0, 150);
    strokeWeight(4);
    [-1, 1].forEach((turn, i) => {
        beginShape();
        corners(32 + 60 * i, 32, 26, 1);
        beginContour();
        corners(32 + 60 * i, 32, 12, turn);
        endContour();
        endShape(i ? undefined : CLOSE);
    });
    [undefined, CLOSE].forEach((mode, i) => {
        curveTightness(-2 * i);
        beginShape();
        for (let k = 0; k < 5; k++) {
            curveVertex(150 + 58 * i + 20 * cos(1.3 * k), 32 + 20 * sin(1.3 * k));
        }
        endShape(mode);
    });
    beginShape();
    vertex(10, 120);
    bezierVertex(0, 60, 70, 60, 50, 100);
    vertex(55, 120);
    endShape(CLOSE);
    beginShape();
    vertex(70, 120);
    quadraticVertex(90, 40, 115, 120);
    translate(4, -4);
    endShape();
    beginShape();
    vertex(130, 120);
    vertex(140, 80);
    endShape();
    vertex(220, 85);
    vertex(200, 120);
    endShape();
}

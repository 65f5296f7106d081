// Each basic shape, translucent so that anything covered twice shows.
function setup() {
    createCanvas(240, 160);
    background(235);
    fill(240, 120, 40, 170);
    stroke(0, 60, 160, 140);
    strokeWeight(5);
    rect(10, 10, 30, 24);
    rect(80, 34, -30, -24, 2, 6, 10, 40);
    square(92, 10, 26, 7);
    ellipse(150, 22, 40, 22);
    circle(200, 22, -26);
    triangle(10, 70, 25, 45, 44, 72);
    quad(55, 48, 85, 70, 85, 48, 55, 70);
    [undefined, OPEN, CHORD, PIE].forEach((mode, i) => arc(112 + 36 * i, 60, 28, 22, 0.6, 5, mode));
    [ROUND, SQUARE, PROJECT].forEach((cap, i) => {
        strokeCap(cap);
        line(14, 88 + 10 * i, 44, 90 + 10 * i);
        point(56, 88 + 10 * i);
    });
    [MITER, BEVEL, ROUND].forEach((join, i) => {
        strokeJoin(join);
        triangle(72 + 34 * i, 112, 82 + 34 * i, 90, 92 + 34 * i, 112);
    });
    bezier(180, 110, 170, 70, 240, 120, 225, 85);
    curve(0, 60, 15, 130, 60, 150, 90, 60);
    rectMode(RADIUS);
    rect(100, 140, 14, -8);
    ellipseMode(CORNERS);
    ellipse(170, 150, 130, 126);
    strokeWeight(0);
    line(180, 130, 230, 150);
}

// Curve vertices stop a step short or overshoot, and three vertices close, as in p5.js 1.
function setup() {
    createCanvas(240, 120, WEBGL);
    background(255);
    noFill();
    strokeWeight(4);
    for (const [y, detail] of [[-45, 4], [-15, 10]]) {
        curveDetail(detail);
        beginShape();
        vertex(-110, y);
        quadraticVertex(-70, y + 30, -30, y);
        endShape();
        beginShape();
        for (const x of [-40, 0, 40, 80, 120]) curveVertex(x, y + (x % 80) / 3);
        endShape();
    }
    bezier(-110, 30, -80, 70, -60, 0, -30, 40);
    beginShape();
    vertex(10, 50);
    vertex(50, 20);
    vertex(90, 50);
    endShape();
}

// In WEBGL a curve's steps go by its length, and its control points' colours blend along it.
// flags --p5 2
const POINTS_AND_PAINTS = [[0, 0, '#d44'], [50, 5, '#4d4'], [55, 55, '#44d'], [5, 45, '#dd4']];

function colorful(add, mode) {
    beginShape();
    for (const [x, y, paint] of POINTS_AND_PAINTS) {
        fill(paint);
        add(x, y);
    }
    endShape(mode);
}

function setup() {
    createCanvas(240, 240, WEBGL);
    background(220);
    strokeWeight(3);
    const cells = [
        () => colorful(splineVertex, CLOSE),
        () => colorful(bezierVertex, OPEN),
        () => {
            curveDetail(0.03);
            colorful(splineVertex, OPEN);
        },
        () => {
            splineProperty('ends', EXCLUDE);
            spline(0, 0, 0, 50, 5, 9, 20, 55, 0, 5, -45, 0);
        },
        () => {
            beginShape();
            for (const [x, y] of POINTS_AND_PAINTS) vertex(x, y);
            beginContour();
            for (const [x, y] of [[15, 15], [15, 35], [40, 35]]) vertex(x, y);
            endContour();
            endShape(CLOSE);
        },
        () => rect(0, 0, 55, 55, 24),
        () => {
            strokeWeight(12);
            point(10, 10);
            point(40, -10, 200);
            strokeCap(PROJECT); // it outlasts pop()
            point(40, 40);
        },
        () => {
            strokeWeight(9);
            beginShape(POINTS);
            for (const [x, y, paint] of POINTS_AND_PAINTS) {
                stroke(paint);
                vertex(x, y);
            }
            endShape();
        },
        () => {
            strokeMode(SIMPLE);
            strokeWeight(9);
            stroke('red');
            line(0, 60, 60, 60);
            bezier(0, 0, 50, 0, 50, 40, 0, 40);
        },
    ];
    cells.forEach((drawCell, index) => {
        push();
        translate(80 * (index % 3) - 108, 80 * Math.floor(index / 3) - 108);
        drawCell();
        pop();
    });
}

// Arguments that are wrong, or that only WEBGL has, draw what p5.js draws.
// expect warning beginShape() needs POINTS
// expect warning endShape() needs CLOSE or OPEN
// expect warning arc() needs OPEN
function corners(third) {
    vertex(5, 5);
    vertex(35, 8);
    vertex(30, 35, third);
    vertex(8, 28);
    vertex(15, 18);
}

const cases = [
    () => [beginShape(CLOSE), corners(0), endShape(true)],
    () => [beginShape(), corners(4), endShape()],
    () => line(5, 5, 30, 30, 9, 9),
    () => bezier(5, 5, 30, 5, 5, 30, 35, 35, 1, 2, 3, 4),
    () => quad(5, 5, 30, 5, 35, 30, 5, 35, 1, 2, 3, 4),
    () => rect(5, 5, 30, 30, 12, undefined, 2),
    () => ellipse(20, 20, 30, 20, 1e6),
    () => arc(20, 20, 30, 30, 0, 4, CLOSE),
    () => arc(20, 20, 30, 30, 5000.3, 5000.3 + TWO_PI, PIE),
    () => [scale('0.5'), rect(5, 5, 60, 60)],
    () => [rotate(0.3, [1, 0, 0]), rect(12, 2, 24, 24)],
    () => [strokeWeight(undefined), rect(5, 5, 30, 30)],
];

function setup() {
    createCanvas(240, 80);
    background(255);
    fill(250, 200, 0);
    strokeWeight(2);
    cases.forEach((drawCase, i) => {
        push();
        translate((i % 6) * 40, floor(i / 6) * 40);
        drawCase();
        pop();
    });
}

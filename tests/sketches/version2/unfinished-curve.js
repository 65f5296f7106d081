// flags --p5 2
// expect warning a Bezier curve is left out
// expect pixel 5 5 000000ff
function setup() {
    createCanvas(20, 20);
    fill(0);
    beginShape();
    for (const [x, y] of [[0, 20], [0, 0], [20, 0]]) vertex(x, y);
    bezierVertex(20, 20);
    endShape();
}

// A push() with no pop() may go on for ever, and the latest ones still pop.
function setup() {
    createCanvas(10, 10);
    noStroke();
    for (let i = 0; i < 20000; i++) {
        fill(i % 256, 0, 0);
        push();
    }
    fill('blue');
    pop();
    pop();
    rect(0, 0, 10, 10);
}
// expect pixel 5 5 1e0000ff

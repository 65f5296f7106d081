// createCanvas() starts afresh.
// flags --p5 2
// expect size 20x20
// expect pixel 15 15 ff0000ff
function setup() {
    pixelDensity(3);
    colorMode(HSB);
    rectMode(CENTER);
    createCanvas(20, 20, P2DHDR);
    fill(255, 0, 0);
    rect(0, 0, 20, 20);
    print(rendererType); // expect print p2d
}

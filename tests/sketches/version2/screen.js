// The expected numbers are those of p5.js 2.
// flags --p5 2
const show = vector => print(vector.array().map(value => value.toFixed(2)).join(' '));

function setup() {
    createCanvas(100, 80, WEBGL);
    translate(10, 5, 20);
    rotateY(0.3);
    createCamera().setPosition(100, 0, 300); // it does not become the current camera
    show(worldToScreen(3, 4, 5)); // expect print 64.79 49.28 0.91
    show(screenToWorld(createVector(30, 40))); // expect print -28.18 -5.00 -8.72
    show(screenToWorld(30, 40, 0.9)); // expect print -40.69 -5.00 35.62

    createCanvas(100, 80);
    pixelDensity(2);
    translate(10, 5);
    rotate(0.3);
    show(worldToScreen(3, 4, 5)); // expect print 11.68 9.71 5.00
    show(screenToWorld(30, 40)); // expect print 29.45 27.53 0.00
}

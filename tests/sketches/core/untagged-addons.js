// A file with no page gets the built-in add-ons that it uses.
const capturer = new CCapture({ format: 'png' });

function setup() {
    createCanvas(8, 6, SVG);
    capturer.start();
    print(typeof loadSound);
}
// expect print function
// expect size 8x6

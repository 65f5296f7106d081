// flags --p5 2
function setup() {
    createCanvas(20, 20, WEBGL);
    buildGeometry(() => box(5));
    beginGeometry(); // expect error 5:5 it belongs to p5.js 1, which --p5 1
}

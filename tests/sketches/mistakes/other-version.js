function setup() {
    splineVertex(1, 2); // expect error 2:5 it belongs to p5.js 2, which --p5 2
}

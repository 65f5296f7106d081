function setup() {
    createCanvas(50, 50, WEBGL);
    drawingContext.createBuffer(); // expect error 3:20 cannot do createBuffer()
}

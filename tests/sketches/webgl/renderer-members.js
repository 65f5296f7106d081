// Add-ons draw through the renderer, and read its matrices.
function setup() {
    const renderer = createCanvas(40, 40, WEBGL);
    angleMode(DEGREES);
    noStroke();
    renderer.background(0, 0, 255);
    renderer.translate(10, -10, 0);
    renderer.push();
    renderer.rotateZ(Math.PI / 2);
    renderer.fill(255, 0, 0);
    rect(0, 0, 20, 5);
    print([...renderer.uModelMatrix.mat4.slice(12)].join(), renderer.uMVMatrix.mat4[14]);
    renderer.pop();
    try {
        new p5.Texture(renderer, createImage(1, 1));
    } catch (error) {
        print(error.message.split(',')[0]);
    }
}
// expect print 10,-10,0,1 -800
// expect print p5render does not support p5.Texture
// expect pixel 27 25 ff0000ff
// expect pixel 35 12 0000ffff

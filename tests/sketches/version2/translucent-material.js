// A material's own colours fade with the fill's alpha.
// flags --p5 2
// expect pixel 10 10 640000ff 2
function setup() {
    createCanvas(20, 20, WEBGL);
    background(0);
    noStroke();
    ambientLight(0);
    emissiveMaterial(200, 0, 0);
    fill(0, 128);
    plane(30);
}

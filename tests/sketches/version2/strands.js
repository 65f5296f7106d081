// flags --p5 2
function setup() {
    createCanvas(20, 20, WEBGL);
    baseColorShader().modify(() => {}); // expect error p5.strands, which p5render does not have
}

// Images that vary a material. pop() ends each.
// flags --p5 2
function setup() {
    createCanvas(240, 160, WEBGL);
    const waves = createImage(32, 32);
    waves.loadPixels();
    for (let i = 0; i < 32 * 32; i++) {
        const [across, down] = [i % 32, i >> 5].map(at => Math.sin((at * Math.PI) / 8));
        waves.pixels.set([128 + 100 * across, 128 + 60 * down, 230, 255], 4 * i);
    }
    waves.updatePixels();

    background(0);
    noStroke();
    ambientLight(90);
    pointLight(255, 255, 255, -100, -120, 300);
    fill(160, 110, 70);
    specularMaterial(50);
    shininess(10);
    const cells = [
        () => ambientTexture(waves),
        () => specularTexture(waves),
        () => shininessTexture(waves),
        () => normalTexture(waves, 0.5),
        () => bumpTexture(waves, 3),
        () => {},
    ];
    cells.forEach((prepare, index) => {
        push();
        translate(80 * (index % 3) - 80, 80 * Math.floor(index / 3) - 40);
        prepare();
        plane(70);
        pop();
    });
}

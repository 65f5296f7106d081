// A 2D graphics textures a WEBGL one twice, which is drawn on a 2D canvas and filtered by a shader.
function setup() {
    createCanvas(120, 60);
    background(30, 60, 90);
    const flat = createGraphics(20, 20);
    const deep = createGraphics(120, 60, WEBGL);
    deep.noStroke();
    for (const x of [-55, 5]) {
        flat.background(x < 0 ? 'orange' : 'teal');
        flat.rect(2, 2, 10, 6);
        deep.texture(flat);
        deep.rect(x, -25, 50, 40);
    }
    image(deep, 0, 0);
    const swap = createFilterShader(`
        precision highp float;
        varying vec2 vTexCoord;
        uniform sampler2D tex0;
        void main() { gl_FragColor = texture2D(tex0, vTexCoord).bgra; }`);
    filter(swap);
    circle(60, 50, 16);
}

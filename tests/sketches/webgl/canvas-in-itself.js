// flags --frames 4
// A canvas may be its own texture, for a shader or for image().
const VERTEX = `attribute vec3 aPosition; attribute vec2 aTexCoord; varying vec2 uv;
void main() { uv = aTexCoord; gl_Position = vec4(aPosition.xy * 2. - 1., 0., 1.); }`;
const FRAGMENT = `precision highp float; uniform sampler2D last; varying vec2 uv;
void main() { gl_FragColor = vec4(texture2D(last, vec2(uv.x - .1, 1. - uv.y)).gbr, 1.); }`;
let main, layer, shift;

function setup() {
    main = createCanvas(100, 100, WEBGL);
    layer = createGraphics(50, 50, WEBGL);
    shift = layer.createShader(VERTEX, FRAGMENT);
    layer.noStroke();
    layer.background(40, 90, 0);
    layer.fill(255, 0, 0);
    layer.rect(-22, -20, 12, 16);
    background(255);
}

function draw() {
    layer.shader(shift);
    shift.setUniform('last', layer);
    layer.rect(0, 0, 50, 50);
    clearDepth();
    image(layer, -50, -50);
    image(main, 0, 0, 50, 50);
    image(main, -50, 0, 50, 50);
}

// Uniforms of several kinds, a framebuffer as a sampler, and a hook with a computed uniform.
const VERTEX = `
attribute vec3 aPosition;
attribute vec2 aTexCoord;
uniform mat4 uModelViewMatrix, uProjectionMatrix;
varying vec2 uv;
void main() {
    uv = aTexCoord;
    gl_Position = uProjectionMatrix * uModelViewMatrix * vec4(aPosition, 1.0);
}`;
const FRAGMENT = `
precision highp float;
uniform sampler2D layer;
uniform vec2 shift;
uniform bool isSwapped;
varying vec2 uv;
void main() {
    vec4 color = texture2D(layer, uv + shift);
    gl_FragColor = isSwapped ? color.bgra : color;
}`;
let layer, own, raised;

function setup() {
    createCanvas(200, 100, WEBGL);
    layer = createFramebuffer({ width: 50, height: 50, antialias: false });
    own = createShader(VERTEX, FRAGMENT);
    raised = baseColorShader().modify({
        uniforms: { 'float lift': () => 20 * frameCount },
        'vec3 getWorldPosition': '(vec3 at) { at.y -= lift; return at; }',
    });
    noLoop();
}

function draw() {
    layer.draw(() => {
        background(255, 200, 0);
        colorMode(HSB);
        fill(0, 100, 100);
        noStroke();
        rect(-25, -25, 25, 25);
    });
    background(60);
    noStroke();
    shader(own);
    own.setUniform('layer', layer.color);
    own.setUniform('shift', [0.2, 0, 99]);
    own.setUniform('isSwapped', true);
    rect(-90, -40, 80, 80);
    shader(raised);
    fill(0, 255, 0);
    rect(20, 0, 60, 40);
}

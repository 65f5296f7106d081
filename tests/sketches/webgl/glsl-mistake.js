const VERTEX = 'void main() { gl_Position = vec4(0.0); }';
const FRAGMENT = `
    void main() {
        gl_FragColor = vec4(brightness);
    }`;

function setup() {
    createCanvas(50, 50, WEBGL);
    shader(createShader(VERTEX, FRAGMENT));
}
// expect error 4:29 'brightness' undeclared

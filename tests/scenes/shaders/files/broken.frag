precision mediump float;
uniform float time;
float phase = time * 2.0;
#extension GL_OES_standard_derivatives : enable

void main() {
    vec2 p;
    gl_FragColor = vec4(p, phase, shade);
}

precision highp float;
uniform sampler2D tex0;
varying vec2 vTexCoord;

void main() {
    gl_FragColor = texture2D(tex0, vTexCoord).bgra;
}

// Stretches rect()'s unit square over the canvas.
attribute vec3 aPosition;
varying vec2 vPlace;

void main() {
    vPlace = aPosition.xy * 2.0 - 1.0;
    gl_Position = vec4(vPlace, 0.0, 1.0);
}

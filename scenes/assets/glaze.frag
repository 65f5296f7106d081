#version 300 es
// A glaze that has run down over pale clay. Only the colour is ours; p5Shade() lights it.
precision highp float;
#include <p5/lighting.glsl>

in vec3 vLocal, vPosition, vNormal;
out vec4 fragColor;

void main() {
    float around = atan(vLocal.z, vLocal.x);
    float drips = -52.0 + 9.0 * sin(7.0 * around) + 6.0 * sin(12.0 * around + 1.0);
    float above = vLocal.y - drips;

    vec3 glaze = mix(vec3(0.03, 0.2, 0.42), vec3(0.25, 0.78, 0.75), smoothstep(0.0, 130.0, above));
    vec3 color = mix(vec3(0.93, 0.82, 0.68), glaze, smoothstep(-0.4, 0.4, above));
    fragColor = p5Shade(vec4(color, 1.0), vPosition, vNormal);
}

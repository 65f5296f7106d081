// A corner of a glyph's quad.

#include <p5/transform.glsl>

in vec4 aPosition; // in eye space; w is how much nearer to draw it
in vec3 aPlace;    // in the glyph's box, from 0 to 1; z is its first texel
in vec4 aColor;

out vec2 vPlace;
flat out int vFirstTexel;
flat out vec4 vColor;

invariant gl_Position; // so that its depth equals that of a shape in the same plane

void main() {
    gl_Position = p5ClipPosition(aPosition.xyz);
    gl_Position.z -= aPosition.w * gl_Position.w;
    vPlace = aPlace.xy;
    vFirstTexel = int(aPlace.z);
    vColor = aColor;
}

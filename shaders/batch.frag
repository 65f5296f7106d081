// Draws a batch of shapes.

#define VARYING in
#include <batch.glsl>

uniform sampler2D uSampler;

out vec4 p5Color;

// A coordinate at each of the pixel's samples, in the standard pattern of four.
vec4 atSamples(float value) {
    const vec4 X = vec4(-1, 3, -3, 1) / 8.0, Y = vec4(-3, -1, 1, 3) / 8.0;
    return value + X * dFdx(value) + Y * dFdy(value);
}

// Ones for the samples between two regular polygons about the middle of the unit square.
vec4 inDisc() {
    vec2 center = vPlace - 0.5;
    vec4 x = atSamples(center.x), y = atSamples(center.y);
    // Each sample's angle follows from the pixel's, which spares three arc tangents.
    vec4 angle = atan(center.y, center.x) +
                 (center.x * y - center.y * x) / (dot(center, center) + 1e-9);
    vec4 aside = (fract(angle / vDisc.z) - 0.5) * vDisc.z; // from the middle of the nearest side
    vec4 far = (x * x + y * y) * (1.0 - aside * aside);     // along its normal, squared
    return step(vDisc.x, far) * step(far, vec4(vDisc.y));
}

// p5.js cuts caps and joins by the pixel, but never the straight part of a line.
bool isBeyondCorner() {
    return length(vec2(abs(vPlace.x) - vStraight, vPlace.y)) > 1.0;
}

// A triangle has one role throughout, so derivatives are defined even in a branch on it.
vec4 texel() {
#ifdef USES_MIPMAPS
    return texture(uSampler, vPlace);
#else
    return textureLod(uSampler, vPlace, 0.0);
#endif
}

void main() {
    int roles = vRoles;
#if USES(DISC | CAPPED)
    vec4 disc = inDisc(), straight = step(abs(atSamples(vPlace.x)), vec4(vStraight));
    vec4 covered = IS(DISC) ? disc : IS(CAPPED) && isBeyondCorner() ? straight : vec4(1.0);
    gl_SampleMask[0] = int(dot(covered, vec4(1, 2, 4, 8)));
#endif
#if USES(CUT)
    if (IS(CUT) && isBeyondCorner())
        discard;
#endif
    vec4 color = vColor;
    if (USES(SHADED))
        color += p5Premultiply(vShade);
    if (IS(TEXTURED))
        color *= texel();
    if (IS(LIT_BY_PIXEL))
        color = p5Shade(color, vPosition, vNormal);
    p5Color = color;
}

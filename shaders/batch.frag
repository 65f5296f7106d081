// Draws a batch of shapes.

#define VARYING in
#include <batch.glsl>

uniform sampler2D uSampler;

out vec4 p5Color;

// The samples that lie between the radii, in the standard pattern of four.
int discCoverage() {
    const vec4 X = vec4(-1, 3, -3, 1) / 8.0, Y = vec4(-3, -1, 1, 3) / 8.0;
    vec2 center = vPlace - 0.5, right = dFdx(vPlace), up = dFdy(vPlace);
    vec4 u = center.x + X * right.x + Y * up.x, v = center.y + X * right.y + Y * up.y;
    vec4 far = u * u + v * v;
    return int(dot(step(vRadii.x, far) * step(far, vec4(vRadii.y)), vec4(1, 2, 4, 8)));
}

void main() {
    int roles = vRoles;
#if USES(DISC)
    int covered = discCoverage();
    gl_SampleMask[0] = IS(DISC) ? covered : 15;
#endif
#if USES(CUT)
    vec2 beyond = vec2(max(abs(vPlace.x) - vStraight, 0.0), vPlace.y);
    if (IS(CUT) && beyond.x > 0.0 && dot(beyond, beyond) > 1.0)
        discard;
#endif
    vec4 color = vColor;
    if (USES(SHADED))
        color += p5Premultiply(vShade);
    if (IS(TEXTURED))
        color *= textureLod(uSampler, vPlace, 0.0);
    if (IS(LIT_BY_PIXEL))
        color = p5Shade(color, vPosition, vNormal);
    p5Color = color;
}

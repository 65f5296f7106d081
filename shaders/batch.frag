// Draws a batch of shapes.

#define VARYING in
#include <batch.glsl>

uniform sampler2D uSampler;

out vec4 p5Color;

void main() {
    int roles = vRoles;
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

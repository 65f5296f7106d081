// The base shader for strokes.

#include <p5/stroke.glsl>

in vec4 vColor;
in vec2 vTangent;
in vec2 vCenter;
in vec2 vPosition;
in float vStrokeWeight;
flat in vec3 vCut;
flat in int vIsSegment;

out vec4 p5Color;

struct Inputs {
    vec4 color;
    vec2 tangent;
    vec2 center;
    vec2 position;
    float strokeWeight;
};

#include <hook_defaults.glsl>

void main() {
    HOOK_beforeFragment();
    Inputs inputs =
        HOOK_getPixelInputs(Inputs(vColor, vTangent, vCenter, vPosition, vStrokeWeight));
    vec2 offset = (inputs.position - inputs.center) / (0.5 * inputs.strokeWeight);
    if (vIsSegment == 0 && HOOK_shouldDiscard(p5StrokeCuts(offset, vCut)))
        discard;
#ifdef P5_VERSION_2
    p5Color = p5Premultiply(HOOK_getFinalColor(inputs.color, vec2(0.0)));
#else
    p5Color = HOOK_getFinalColor(p5Premultiply(inputs.color));
#endif
    HOOK_afterFragment();
}

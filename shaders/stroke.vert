// The base shader for strokes.

#include <p5/stroke.glsl>

in vec3 aPosition;
in vec3 aTangentIn;
in vec3 aTangentOut;
in float aSide;
in vec4 aVertexColor;

uniform vec4 uMaterialColor;
uniform bool uUseLineColor;
uniform float uStrokeWeight;
uniform int uStrokeCap, uStrokeJoin;

out vec4 vColor;
out vec2 vTangent;
out vec2 vCenter;
out vec2 vPosition;
out float vStrokeWeight;
flat out vec3 vCut;
flat out int vIsSegment;

#include <hooks>

// A hook that moves points also bends the lines between them.
vec3 p5EyeTangent(vec3 local, vec3 tangent) {
#ifdef HOOK_getWorldPosition
    return HOOK_getWorldPosition(p5EyePosition(local + tangent)) -
           HOOK_getWorldPosition(p5EyePosition(local));
#else
    return mat3(uModelViewMatrix) * tangent;
#endif
}

#include <hook_defaults.glsl>

void main() {
    HOOK_beforeVertex();
    vec3 local = HOOK_getLocalPosition(aPosition);
    P5Corner corner = p5StrokeCorner(HOOK_getWorldPosition(p5EyePosition(local)),
                                     p5EyeTangent(local, aTangentIn),
                                     p5EyeTangent(local, aTangentOut), aSide, uStrokeCap,
                                     uStrokeJoin);
    vStrokeWeight = HOOK_getStrokeWeight(uStrokeWeight);
    vTangent = corner.tangent;
    vCenter = HOOK_getLineCenter(corner.center.xy);
    vPosition = HOOK_getLinePosition(vCenter + 0.5 * vStrokeWeight * corner.offset);
    vCut = corner.cut;
    vIsSegment = int(aTangentIn == aTangentOut);
    vColor = HOOK_getVertexColor(uUseLineColor ? aVertexColor : uMaterialColor);
    gl_Position = p5StrokePosition(corner, vStrokeWeight);
    HOOK_afterVertex();
}

// p5.js 2's base shader for strokes, whose hooks see a vertex in three spaces in turn.

#include <p5/stroke.glsl>

in vec3 aPosition;
in vec3 aTangentIn;
in vec3 aTangentOut;
in float aSide;
in vec4 aVertexColor;

uniform mat4 uModelMatrix, uViewMatrix;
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

struct StrokeVertex {
    vec3 position;
    vec3 tangentIn;
    vec3 tangentOut;
    vec4 color;
    float weight;
};

#include <hook_defaults.glsl>

StrokeVertex p5Transform(StrokeVertex vertex, mat4 matrix) {
    vertex.position = (matrix * vec4(vertex.position, 1.0)).xyz;
    vertex.tangentIn = mat3(matrix) * vertex.tangentIn;
    vertex.tangentOut = mat3(matrix) * vertex.tangentOut;
    return vertex;
}

void main() {
    HOOK_beforeVertex();
    vec4 color = uUseLineColor ? aVertexColor : uMaterialColor;
    StrokeVertex inputs = HOOK_getObjectInputs(
        StrokeVertex(aPosition, aTangentIn, aTangentOut, color, uStrokeWeight));
    inputs = HOOK_getWorldInputs(p5Transform(inputs, uModelMatrix));
    inputs = HOOK_getCameraInputs(p5Transform(inputs, uViewMatrix));
    P5Corner corner = p5StrokeCorner(inputs.position, inputs.tangentIn, inputs.tangentOut, aSide,
                                     uStrokeCap, uStrokeJoin);
    vStrokeWeight = inputs.weight;
    vTangent = corner.tangent;
    vCenter = corner.center.xy;
    vPosition = vCenter + 0.5 * vStrokeWeight * corner.offset;
    vCut = corner.cut;
    vIsSegment = int(aTangentIn == aTangentOut);
    vColor = inputs.color;
    gl_Position = p5StrokePosition(corner, vStrokeWeight);
    HOOK_afterVertex();
}

// Widens the corners of a stroke's quads on the screen, and cuts caps and joins to shape.

#include <p5/transform.glsl>

uniform vec4 uViewport;
uniform int uPerspective;
uniform float p5Density;

const int P5_CAP_ROUND = 0, P5_CAP_PROJECT = 1, P5_CAP_SQUARE = 2;
const int P5_JOIN_ROUND = 0, P5_JOIN_MITER = 1, P5_JOIN_BEVEL = 2;

struct P5Corner {
    vec4 center;  // on the middle of the line, in clip space
    vec2 tangent; // the line's unit direction on the screen
    vec2 offset;  // from the centre to this corner, in half weights
    vec3 cut;     // for p5StrokeCuts()
};

// Lifts a line off the faces that it borders. One that is parallel to the screen stays put, so
// flat drawing keeps its painting order.
vec3 p5PullForward(vec3 position, vec3 tangent) {
    float steep = sqrt(sqrt(abs(tangent.z) * inversesqrt(max(dot(tangent, tangent), 1e-30))));
    float far = smoothstep(0.0, 800.0, -position.z);
    return position * (1.0 - 0.005 * steep * (1.0 - far)) + vec3(0.0, 0.0, steep * far);
}

// Zero for a line that points straight at the eye.
vec2 p5OnScreen(vec4 center, vec3 tangent) {
    vec4 step = uProjectionMatrix * vec4(tangent, 0.0);
    vec2 run = (step.xy * center.w - center.xy * step.w) * uViewport.zw;
    return run * inversesqrt(max(dot(run, run), 1e-30));
}

vec2 p5Across(vec2 along) {
    return vec2(-along.y, along.x);
}

// `position` and `tangent` are in eye space.
P5Corner p5SegmentCorner(vec3 position, vec3 tangent, float side) {
    vec4 center = p5ClipPosition(p5PullForward(position, tangent));
    vec2 along = p5OnScreen(center, tangent);
    return P5Corner(center, along, sign(side) * p5Across(along), vec3(0.0));
}

void p5ShapeCap(inout P5Corner corner, float side, int cap) {
    if (abs(side) > 1.5 && cap != P5_CAP_SQUARE)
        corner.offset += corner.tangent;
    corner.cut.z = cap == P5_CAP_ROUND ? 1.0 : 0.0;
}

// Positive sides go to the outside of the bend, whichever that is; negative ones collapse.
void p5ShapeJoin(inout P5Corner corner, vec2 onward, float side, int join) {
    float outside = dot(p5Across(corner.tangent), onward) > 0.0 ? -1.0 : 1.0;
    vec2 before = outside * p5Across(corner.tangent), after = outside * p5Across(onward);
    // Both terms lie along the bisector, and they never vanish together.
    vec2 bisector = (before + after) + (corner.tangent - onward);
    bisector *= inversesqrt(max(dot(bisector, bisector), 1e-30));
    float lean = dot(bisector, before);
    vec2 tip = bisector / max(lean, 1.0 / 6.0);
    corner.offset = side < 0.5 ? vec2(0.0) : side < 1.5 ? before : side < 2.5 ? tip : after;
    corner.cut = join == P5_JOIN_BEVEL   ? vec3(bisector / max(lean, 1e-4), 0.0)
                 : join == P5_JOIN_ROUND ? vec3(0.0, 0.0, 1.0)
                                         : vec3(0.0);
}

// Any corner, from aPosition, aTangentIn and aTangentOut in eye space, and aSide.
P5Corner p5StrokeCorner(vec3 position, vec3 tangentIn, vec3 tangentOut, float side, int cap,
                        int join) {
    P5Corner corner = p5SegmentCorner(position, tangentIn, side);
    if (tangentOut == vec3(0.0))
        p5ShapeCap(corner, side, cap);
    else if (tangentOut != tangentIn)
        p5ShapeJoin(corner, p5OnScreen(corner.center, tangentOut), side, join);
    return corner;
}

// Clip units for each pixel of the canvas, at `center`.
vec2 p5PixelSize(vec4 center) {
    return 2.0 * center.w * p5Density / uViewport.zw;
}

// Clip units for each unit of weight.
vec2 p5StrokeScale(vec4 center) {
    return uPerspective == 1 ? vec2(uProjectionMatrix[0][0], abs(uProjectionMatrix[1][1]))
                             : p5PixelSize(center);
}

vec4 p5StrokePosition(P5Corner corner, float weight) {
    return corner.center + vec4(0.5 * weight * corner.offset * p5StrokeScale(corner.center), 0, 0);
}

// Whether the pixel at `offset` lies beyond a round or bevelled edge. Both are interpolated.
bool p5StrokeCuts(vec2 offset, vec3 cut) {
    return dot(offset, cut.xy) + cut.z * dot(offset, offset) > 1.0;
}

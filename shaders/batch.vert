// Draws a batch of shapes, which arrive in eye space.

#define VARYING out
#include <batch.glsl>

in vec4 aPosition; // w: the side, as aSide
in vec4 aColor;
in vec4 aFirst;    // a normal, the tangent coming in, or a sprite's shift; w: the weight
in vec4 aSecond;   // depends on the role; w: the role bits

invariant gl_Position;

void placeStroke(int roles) {
    float side = aPosition.w, weight = aFirst.w;
    P5Corner corner = p5SegmentCorner(aPosition.xyz, aFirst.xyz, side);
    if (IS(JOIN)) {
        int join = IS(BEVEL) ? P5_JOIN_BEVEL : P5_JOIN_MITER;
        p5ShapeJoin(corner, p5OnScreen(corner.center, aSecond.xyz), side, join);
        vPlace = IS(BEVEL) ? vec2(dot(corner.offset, corner.cut.xy), 0.0) : corner.offset;
    } else {
        // A segment may carry its caps: aSecond.x is how far beyond its end this corner lies.
        vec2 run = (uProjectionMatrix * vec4(aFirst.xyz, 0.0)).xy / p5StrokeScale(corner.center);
        corner.offset += aSecond.x * corner.tangent;
        vStraight = aSecond.y * length(run) / weight;
        vPlace = vec2(aSecond.x * (vStraight + 1.0), side);
    }
    gl_Position = p5StrokePosition(corner, weight);
}

void placePoint() {
    gl_Position.xy += 0.5 * aFirst.w * aSecond.xy * p5PixelSize(gl_Position);
    vPlace = (aSecond.xy + aFirst.xy) / 0.98;
}

void main() {
    int roles = int(aSecond.w);
    gl_Position = p5ClipPosition(aPosition.xyz);
    vPlace = aSecond.xy;
    vStraight = 0.0;
    if (IS(STROKE))
        placeStroke(roles);
    if (IS(POINT))
        placePoint();

    vec4 color = IS(SHADED) ? aColor : p5Premultiply(aColor);
    if (IS(LIT_BY_VERTEX))
        color = p5Shade(color, aPosition.xyz, aFirst.xyz);
    vColor = IS(SHADED) ? vec4(0.0) : color;
    vShade = IS(SHADED) ? color : vec4(0.0);
    vPosition = aPosition.xyz;
    vNormal = aFirst.xyz;
    vDisc = vec3(aFirst.w * aFirst.w, aSecond.z * aSecond.z, aPosition.w);
    vRoles = roles;
}

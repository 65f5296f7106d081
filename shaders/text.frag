// How much of a pixel a glyph covers, worked out from its outline, so that it is sharp at any size.
// render/webgl/batch/atlas.h says how outlines are stored.

const uint ATLAS_WIDTH = 1024u;
const int BANDS = 32;
const float FULL_SCALE = 65535.0; // the size of a glyph's box
const float EDGE_SHARPNESS = 1.05; // the ramp is a little under a pixel wide

uniform highp usampler2D uAtlas;

in vec2 vPlace;
flat in int vFirstTexel;
flat in vec4 vColor;

out vec4 fragColor;

struct Ray {
    float coverage; // of the pixel's width along the ray
    float trust;    // 1 if an edge crosses the pixel's centre, and 0 if none crosses the pixel
};

// Sends a ray along x from `start`, and counts the curves that it crosses. One that crosses within
// the pixel counts in part.
Ray castRay(int bands, vec2 start, float pixelsPerUnit) {
    float winding = 0.0, nearest = 0.5;
    uint next = uint(bands + clamp(int(start.y * (float(BANDS) / FULL_SCALE)), 0, BANDS - 1));
    do {
        uvec4 texel = texelFetch(uAtlas, ivec2(next % ATLAS_WIDTH, next / ATLAS_WIDTH), 0);
        vec3 x = vec3(ivec3(texel.xyz & 0xffffu)) - start.x;
        vec3 y = vec3(ivec3(texel.xyz >> 16)) - start.y;
        next = texel.w;

        // The curve's one root, in a form that also holds for a straight line.
        float spread = sqrt(max(y[1] * y[1] - y[0] * y[2], 0.0));
        float t = abs(y[0]) / max(abs(y[0] - y[1]) + spread, 1e-12);
        float offset = mix(mix(x[0], x[1], t), mix(x[1], x[2], t), t) * pixelsPerUnit;
        float direction = float(y[2] > 0.0) - float(y[0] > 0.0);
        offset = direction != 0.0 ? offset : -0.5;
        winding += direction * clamp(offset + 0.5, 0.0, 1.0);
        nearest = min(nearest, abs(offset));
    } while (next != 0u);
    return Ray(min(abs(winding), 1.0), 1.0 - 2.0 * nearest);
}

void main() {
    vec2 place = vPlace * FULL_SCALE;
    vec2 pixelsPerUnit = EDGE_SHARPNESS / fwidth(place);
    Ray row = castRay(vFirstTexel, place, pixelsPerUnit.x);
    Ray column = castRay(vFirstTexel + BANDS, place.yx, pixelsPerUnit.y);

    // A ray cannot see an edge that it runs beside, so the one that meets an edge has more say.
    float blended = (row.coverage * row.trust + column.coverage * column.trust) /
                    max(row.trust + column.trust, 1e-4);
    float coverage = max(blended, min(row.coverage, column.coverage));
#ifdef CLIP
    if (coverage < 0.5)
        discard;
#endif
    fragColor = vColor * coverage;
}

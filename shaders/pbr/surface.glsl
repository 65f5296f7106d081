// A material's maps and normals at one fragment.

struct MapPlacement {
    mat4x2 fromUvs; // picks a set of coordinates, and scales and rotates it
    vec2 offset;
};

#define DECLARE_MAP(name) uniform sampler2D name; uniform MapPlacement name##Placement;
#define MAP_UV(name) (name##Placement.fromUvs * vUvs + name##Placement.offset)
#define READ_MAP(name) texture(name, MAP_UV(name))

DECLARE_MAP(uBaseColorMap)
DECLARE_MAP(uMetallicRoughnessMap)
DECLARE_MAP(uNormalMap)
DECLARE_MAP(uOcclusionMap)
DECLARE_MAP(uEmissiveMap)
DECLARE_MAP(uTransmissionMap)
DECLARE_MAP(uThicknessMap)
DECLARE_MAP(uSpecularMap)
DECLARE_MAP(uSpecularColorMap)
DECLARE_MAP(uSpecularGlossinessMap)
DECLARE_MAP(uClearcoatMap)
DECLARE_MAP(uClearcoatRoughnessMap)
DECLARE_MAP(uClearcoatNormalMap)
DECLARE_MAP(uSheenColorMap)
DECLARE_MAP(uSheenRoughnessMap)

vec3 unitOr(vec3 vector, vec3 fallback) {
    float squared = dot(vector, vector);
    return squared > 1e-30 ? vector * inversesqrt(squared) : fallback;
}

// Applies a texel of a normal map. Where the mesh has no tangents, they are the directions in which
// the map's coordinates grow.
vec3 perturb(vec3 normal, vec3 texel, float scale, vec2 uv) {
    vec2 uvDx = dFdx(uv), uvDy = dFdy(uv);
    float winding = sign(uvDx.x * uvDy.y - uvDx.y * uvDy.x);
    vec3 dx = winding * dFdx(vPosition), dy = winding * dFdy(vPosition);
    bool isGiven = dot(vBitangent, vBitangent) > 0.0;
    vec3 right = isGiven ? vTangent : uvDy.y * dx - uvDx.y * dy;
    vec3 up = isGiven ? vBitangent : uvDy.x * dx - uvDx.x * dy;
    right = unitOr(right - normal * dot(normal, right), vec3(0.0));
    up = unitOr(up - normal * dot(normal, up), vec3(0.0));
    vec3 local = (2.0 * texel - 1.0) * vec3(scale, scale, 1.0);
    return unitOr(mat3(right, up, normal) * local, normal);
}

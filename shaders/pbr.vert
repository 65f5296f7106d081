// Physically based shading; see pbr.frag.

#include <pbr/color.glsl>

in vec3 aPosition;
in vec3 aNormal;
in vec4 aTangent;
in vec2 aUv0;
in vec2 aUv1;
in vec4 aColor;

uniform mat4 uModelView;
uniform mat4 uProjection;
uniform mat3 uNormalMatrix; // scaled so that normals stay near unit length
uniform vec4 uStyleColor; // in sRGB, as aColor is without a material
uniform float uPointSize;

out vec3 vPosition;
out vec3 vNormal;
out vec3 vTangent;
out vec3 vBitangent;
out vec4 vUvs;
out vec4 vColor;

void main() {
    vPosition = (uModelView * vec4(aPosition, 1.0)).xyz;
    vNormal = uNormalMatrix * aNormal;
    vTangent = mat3(uModelView) * aTangent.xyz;
    vBitangent = mat3(uModelView) * (cross(aNormal, aTangent.xyz) * aTangent.w);
    vUvs = vec4(aUv0, aUv1);
    vColor = aColor;
    if (!HAS_MATERIAL)
        vColor = vec4(srgbToLinear(aColor.rgb * uStyleColor.rgb), aColor.a * uStyleColor.a);
    gl_Position = uProjection * vec4(vPosition, 1.0);
#ifdef DRAWS_POINTS
    gl_PointSize = uPointSize;
#endif
}

// The base shader for fills: colour, normals (P5_NORMALS) or material (P5_LIT).

#include <p5/transform.glsl>

in vec3 aPosition;
in vec3 aNormal;
in vec2 aTexCoord;
in vec4 aVertexColor;

uniform vec4 uMaterialColor;
uniform bool uUseVertexColor;
uniform float p5PointSize;

out vec3 vViewPosition;
out vec3 vNormal;
out vec2 vTexCoord;
out vec4 vColor;

#include <hook_defaults.glsl>

void main() {
    HOOK_beforeVertex();
    vViewPosition = HOOK_getWorldPosition(p5EyePosition(HOOK_getLocalPosition(aPosition)));
    vec3 normal = p5EyeNormal(HOOK_getLocalNormal(aNormal));
#ifndef P5_LIT
    normal = normalize(normal);
#endif
    vNormal = HOOK_getWorldNormal(normal);
    vTexCoord = HOOK_getUV(aTexCoord);
    vColor = HOOK_getVertexColor(uUseVertexColor ? aVertexColor : uMaterialColor);
    gl_Position = p5ClipPosition(vViewPosition);
#ifndef P5_TRIANGLES
    gl_PointSize = p5PointSize;
#endif
    HOOK_afterVertex();
}

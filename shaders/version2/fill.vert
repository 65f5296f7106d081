// p5.js 2's base shader for fills, whose hooks see a vertex in three spaces in turn.

#include <p5/transform.glsl>

in vec3 aPosition;
in vec3 aNormal;
in vec2 aTexCoord;
in vec4 aVertexColor;

uniform mat4 uModelMatrix, uViewMatrix;
uniform mat3 uModelNormalMatrix, uCameraNormalMatrix;
uniform vec4 uMaterialColor;
uniform bool uUseVertexColor;

out vec3 vViewPosition;
out vec3 vNormal;
out vec2 vTexCoord;
out vec4 vColor;

struct Vertex {
    vec3 position;
    vec3 normal;
    vec2 texCoord;
    vec4 color;
};

#include <hook_defaults.glsl>

Vertex p5Transform(Vertex vertex, mat4 matrix, mat3 normalMatrix) {
    vertex.position = (matrix * vec4(vertex.position, 1.0)).xyz;
    vertex.normal = normalMatrix * vertex.normal;
    return vertex;
}

void main() {
    HOOK_beforeVertex();
    vec4 color = uUseVertexColor ? aVertexColor : uMaterialColor;
    Vertex inputs = HOOK_getObjectInputs(Vertex(aPosition, aNormal, aTexCoord, color));
    inputs = HOOK_getWorldInputs(p5Transform(inputs, uModelMatrix, uModelNormalMatrix));
    inputs = HOOK_getCameraInputs(p5Transform(inputs, uViewMatrix, uCameraNormalMatrix));
    vViewPosition = inputs.position;
#ifdef P5_LIT
    vNormal = inputs.normal;
#else
    vNormal = normalize(inputs.normal);
#endif
    vTexCoord = inputs.texCoord;
    vColor = inputs.color;
    gl_Position = p5ClipPosition(inputs.position);
    HOOK_afterVertex();
}

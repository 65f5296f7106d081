#version 300 es
#include <p5/transform.glsl>

in vec3 aPosition;
in vec3 aNormal;

out vec3 vLocal, vPosition, vNormal;

void main() {
    vLocal = aPosition;
    vPosition = p5EyePosition(aPosition);
    vNormal = p5EyeNormal(aNormal);
    gl_Position = p5ClipPosition(vPosition);
}

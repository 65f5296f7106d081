#define PROCESSING_LIGHT_SHADER

uniform mat4 transform;
uniform mat4 modelview;
uniform mat3 normalMatrix;

attribute vec4 position;
attribute vec4 color;
attribute vec3 normal;

varying vec4 paint;
varying vec3 facing;
varying vec3 toEye;

void main() {
    gl_Position = transform * position;
    paint = color;
    facing = normalMatrix * normal;
    toEye = -(modelview * position).xyz;
}

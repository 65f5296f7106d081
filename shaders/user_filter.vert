// The vertex stage of a filter shader, whose author writes only the fragment stage.
in vec3 aPosition;
in vec2 aTexCoord;

uniform mat4 uModelViewProjectionMatrix;

out vec2 vTexCoord;

void main() {
    vTexCoord = aTexCoord;
    gl_Position = uModelViewProjectionMatrix * vec4(aPosition, 1.0);
}

// Covers the target with the unit square. vTexCoord runs the way that its rows do.

in vec3 aPosition;

out vec2 vTexCoord;

void main() {
    vTexCoord = aPosition.xy;
    gl_Position = vec4(2.0 * aPosition.xy - 1.0, 0.0, 1.0);
}

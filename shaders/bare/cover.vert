// Covers the target, with the varyings that hosts of bare fragment shaders commonly give.

in vec3 aPosition;

out vec2 v_texcoord;
out vec2 vTexCoord;

void main() {
    v_texcoord = vTexCoord = aPosition.xy;
    gl_Position = vec4(2.0 * aPosition.xy - 1.0, 0.0, 1.0);
}

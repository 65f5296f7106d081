// From a shape's own coordinates to the eye's, and on to the picture.

uniform mat4 uModelViewMatrix;
uniform mat4 uProjectionMatrix;
uniform mat3 uNormalMatrix;

vec3 p5EyePosition(vec3 position) {
    return (uModelViewMatrix * vec4(position, 1.0)).xyz;
}

// It is not made unit.
vec3 p5EyeNormal(vec3 normal) {
    return uNormalMatrix * normal;
}

vec4 p5ClipPosition(vec3 eyePosition) {
    return uProjectionMatrix * vec4(eyePosition, 1.0);
}

vec4 p5Premultiply(vec4 color) {
    return vec4(color.rgb * color.a, color.a);
}

vec4 p5Unpremultiply(vec4 color) {
    return color.a > 0.0 ? vec4(color.rgb / color.a, color.a) : color;
}

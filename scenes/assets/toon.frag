// Flat bands of light, printer's dots in the shade, and ink where the surface turns away.
uniform vec3 lightNormal;
uniform vec2 resolution;

varying vec4 paint;
varying vec3 facing;
varying vec3 toEye;

const vec3 INK = vec3(0.14, 0.08, 0.25);

// step(), with an edge one pixel soft.
float past(float edge, float value) {
    return clamp((value - edge) / max(fwidth(value), 1e-5) + 0.5, 0.0, 1.0);
}

void main() {
    vec3 n = normalize(facing), eye = normalize(toEye);
    float light = dot(n, -lightNormal);

    vec2 cell = fract(mat2(1, 1, -1, 1) * gl_FragCoord.xy * 60.0 / resolution.y) - 0.5;
    float dots = past(length(cell), 0.85 - 1.35 * light);

    vec3 shade = mix(paint.rgb, vec3(0.4, 0.1, 0.5), 0.45);
    vec3 color = mix(paint.rgb, shade, dots);
    color = mix(color, vec3(1.0), past(0.985, dot(n, normalize(eye - lightNormal))));
    gl_FragColor = vec4(mix(INK, color, past(0.36, dot(n, eye))), 1.0);
}

// Balls that melt into one another, as a signed distance field.
precision highp float;

uniform float aspect;
uniform vec4 balls[5]; // centre and radius
varying vec2 vPlace;

const vec3 EYE = vec3(0.0, 0.5, 5.0);
const float FLOOR = -1.0;

// Adding up exponentials gives a minimum with rounded creases.
float distanceTo(vec3 p) {
    float sum = 1e-30;
    for (int i = 0; i < 5; i++)
        sum += exp2(-7.0 * (distance(p, balls[i].xyz) - balls[i].w));
    return -log2(sum) / 7.0;
}

vec3 normalAt(vec3 p) {
    vec2 e = vec2(0.002, 0.0);
    return normalize(vec3(distanceTo(p + e.xyy), distanceTo(p + e.yxy), distanceTo(p + e.yyx)) -
                     distanceTo(p));
}

// The sky, and the floor with the balls' soft shade on it.
vec3 surroundings(vec3 from, vec3 ray) {
    vec3 haze = vec3(1.0, 0.72, 0.62);
    if (ray.y >= 0.0)
        return mix(haze, vec3(0.25, 0.3, 0.75), smoothstep(0.0, 0.5, ray.y));
    float far = (FLOOR - from.y) / ray.y;
    float shade = smoothstep(-0.5, 1.3, distanceTo(from + ray * far));
    vec3 ground = mix(vec3(0.12, 0.05, 0.25), vec3(0.95, 0.5, 0.5), shade);
    return mix(haze, ground, exp(-0.004 * far * far));
}

vec3 pearl(vec3 p, vec3 ray) {
    vec3 normal = normalAt(p), bounce = reflect(ray, normal);
    float grazing = 1.0 - max(-dot(ray, normal), 0.0);
    vec3 film = 0.6 + 0.4 * cos(6.28 * (0.9 * grazing + 0.12 * p.x + vec3(0.55, 0.2, 0.05)));
    float glint = pow(max(dot(bounce, normalize(vec3(-0.5, 0.7, 0.5))), 0.0), 60.0);
    return surroundings(p, bounce) * mix(film, vec3(1.0), grazing * grazing) + 0.12 * film + glint;
}

void main() {
    vec3 ray = normalize(vec3(vPlace.x * aspect, vPlace.y - 0.3, -3.0));
    float along = 3.0, nearest = 1e9, nearestAlong = along;
    for (int i = 0; i < 48; i++) {
        float gap = distanceTo(EYE + ray * along);
        if (gap < nearest) {
            nearest = gap;
            nearestAlong = along;
        }
        along += gap;
        if (gap < 0.001 || along > 7.0)
            break;
    }
    // A ray that only just misses takes some of the ball's colour, which smooths the outline.
    vec3 color = surroundings(EYE, ray);
    if (nearest < 0.008)
        color = mix(pearl(EYE + ray * nearestAlong, ray), color, smoothstep(0.002, 0.008, nearest));
    gl_FragColor = vec4(color, 1.0);
}

// The studio: grey walls that are brighter above and in front, and five white, rectangular
// softboxes. Blurring it has a closed form, so nothing is prefiltered. Directions are unit vectors
// with x to the right, y up and z towards the default camera.

const float WALL_RADIANCE = 0.42;
const vec3 WALL_GRADIENT = vec3(0.0, 0.2, 0.15); // added in that direction, and taken off opposite

struct Softbox {
    vec3 axis;     // towards its centre
    vec2 halfSize; // in radians, roughly
    float radiance;
};

const Softbox KEY = Softbox(normalize(vec3(-0.55, 0.62, 0.56)), vec2(0.25, 0.18), 11.0);
const Softbox FILL = Softbox(normalize(vec3(0.86, 0.05, 0.50)), vec2(0.14, 0.40), 4.0);
const Softbox BOUNCE = Softbox(normalize(vec3(-0.35, -0.25, 0.90)), vec2(0.20, 0.12), 5.0);
const Softbox RIM = Softbox(normalize(vec3(0.35, 0.72, -0.60)), vec2(0.42, 0.16), 6.0);
const Softbox KICKER = Softbox(normalize(vec3(-0.85, -0.10, -0.40)), vec2(0.12, 0.36), 5.0);

// A softbox that is this large still lights a surface that faces a little away from it.
float softboxIrradiance(Softbox box, vec3 normal) {
    const float WRAP = 0.25, PI = 3.14159265;
    float cosine = dot(normal, box.axis);
    float grazing = max(WRAP - abs(cosine), 0.0);
    float solidAngle = 4.0 * box.halfSize.x * box.halfSize.y;
    return box.radiance * solidAngle / PI * (max(cosine, 0.0) + grazing * grazing / (4.0 * WRAP));
}

// Divided by pi, so that it is the radiance of a white matt surface.
float studioIrradiance(vec3 normal) {
    return WALL_RADIANCE + 2.0 / 3.0 * dot(WALL_GRADIENT, normal) +
           softboxIrradiance(KEY, normal) + softboxIrradiance(FILL, normal) +
           softboxIrradiance(BOUNCE, normal) + softboxIrradiance(RIM, normal) +
           softboxIrradiance(KICKER, normal);
}

// The box is a rectangle in an equal-area projection about its axis. Along one axis, a GGX lobe of
// width w integrates to x / sqrt(x^2 + w^2) / 2, and the blurred box is that between its edges.
float softboxRadiance(Softbox box, vec3 direction, float width) {
    vec3 across = normalize(vec3(box.axis.z, 0.0, -box.axis.x));
    vec2 place = vec2(dot(direction, across), dot(direction, cross(box.axis, across)));
    float cosine = dot(direction, box.axis);
    place *= inversesqrt(max(0.5 + 0.5 * cosine, 0.25));
    vec4 edges = vec4(place + box.halfSize, place - box.halfSize);
    edges *= inversesqrt(edges * edges + width * width);
    vec2 covered = 0.5 * (edges.xy - edges.zw);
    return box.radiance * covered.x * covered.y * clamp(2.0 * cosine + 1.0, 0.0, 1.0);
}

// What a GGX lobe about `direction` gathers. `alpha` is the square of the roughness; at 1, the lobe
// is the cosine lobe of a matt surface.
float studioRadiance(vec3 direction, float alpha) {
    float width = 0.01 + 2.0 * alpha / (1.0 + 1.25 * alpha);
    float horizon = direction.y * inversesqrt(direction.y * direction.y + width * width + 0.02);
    vec3 wall = vec3(direction.x, mix(direction.y, horizon, 0.4), direction.z);
    float sharp = WALL_RADIANCE + dot(WALL_GRADIENT, wall) +
                  softboxRadiance(KEY, direction, width) + softboxRadiance(FILL, direction, width) +
                  softboxRadiance(BOUNCE, direction, width) +
                  softboxRadiance(RIM, direction, width) +
                  softboxRadiance(KICKER, direction, width);
    return mix(sharp, studioIrradiance(direction), alpha);
}

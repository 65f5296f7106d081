// Blurs a picture of the surroundings into the maps that imageLight() reads. MAP names which.

in vec2 vTexCoord;

uniform sampler2D surroundings;
uniform float roughness;

out vec4 p5Color;

const float PI = 3.14159265;

// Around the z axis by `turn`, and away from it by the angle whose cosine is `height`.
vec3 direction(float turn, float height) {
    return vec3(vec2(cos(turn), sin(turn)) * sqrt(max(1.0 - height * height, 0.0)), height);
}

vec3 seenTowards(vec3 d) {
    vec2 place = vec2(acos(clamp(d.y, -1.0, 1.0)) / PI, fract(atan(d.z, d.x) / (2.0 * PI)));
    return textureLod(surroundings, place, 0.0).rgb;
}

// Axes whose z is the direction that this texel stands for.
mat3 texelAxes() {
    vec3 normal = direction(2.0 * PI * vTexCoord.x, cos(PI * vTexCoord.y));
    vec3 side = normalize(cross(abs(normal.z) < 0.999 ? vec3(0, 0, 1) : vec3(1, 0, 0), normal));
    return mat3(side, cross(normal, side), normal);
}

// The hemisphere's cosine-weighted mean, over a spiral of equal shares.
vec3 diffuse() {
    const float COUNT = 256.0, GOLDEN_ANGLE = 2.39996323;
    // p5.js steps by 0.1 and so covers 1.6 radians from the pole, not a quarter turn.
    const float COVERAGE = 0.5 * PI / 1.6;
    mat3 axes = texelAxes();
    vec3 sum = vec3(0.0);
    for (float i = 0.5; i < COUNT; i++)
        sum += seenTowards(axes * direction(i * GOLDEN_ANGLE, sqrt(i / COUNT)));
    return COVERAGE * sum / COUNT;
}

float radicalInverse(int number) {
    float mirrored = 0.0;
    for (int bit = 0; bit < 9; bit++)
        mirrored += float((number >> bit) & 1) / float(2 << bit);
    return mirrored;
}

// The GGX lobe seen head on, from the first few of 400 Hammersley points.
vec3 specular() {
    const float POINTS = 400.0;
    float count = min(POINTS, floor(exp2(20.0 * roughness + 2.0)));
    float alpha = roughness * roughness;
    mat3 axes = texelAxes();
    vec4 sum = vec4(0.0);
    for (int i = 0; float(i) < count; i++) {
        float share = radicalInverse(i);
        float height = sqrt((1.0 - share) / (1.0 + (alpha * alpha - 1.0) * share));
        vec3 light = reflect(vec3(0, 0, -1), direction(2.0 * PI * float(i) / POINTS, height));
        sum += max(light.z, 0.0) * vec4(seenTowards(axes * light), 1.0);
    }
    return sum.rgb / sum.a;
}

void main() {
    p5Color = vec4(MAP(), 1.0);
}

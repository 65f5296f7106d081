// From linear light to the display, and back.

vec3 srgbToLinear(vec3 color) {
    return mix(pow((color + 0.055) / 1.055, vec3(2.4)), color / 12.92,
               lessThanEqual(color, vec3(0.04045)));
}

vec3 linearToSrgb(vec3 color) {
    color = clamp(color, 0.0, 1.0);
    return mix(1.055 * pow(color, vec3(1.0 / 2.4)) - 0.055, 12.92 * color,
               lessThanEqual(color, vec3(0.0031308)));
}

float largest(vec3 values) {
    return max(values.x, max(values.y, values.z));
}

// Khronos PBR Neutral. It takes off the 4% that every dielectric reflects, so that a base colour
// under white light shows as itself, and rolls brighter colours off towards white.
vec3 toneMap(vec3 color) {
    const float F0 = 0.04, KNEE = 0.8 - F0, DESATURATION = 0.15;
    float toe = min(-largest(-color), 2.0 * F0);
    color -= toe - toe * toe / (4.0 * F0);
    float peak = max(largest(color), KNEE);
    float compressed = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
    float saturation = 1.0 / (DESATURATION * (peak - compressed) + 1.0);
    return mix(vec3(compressed), color * (compressed / peak), saturation);
}

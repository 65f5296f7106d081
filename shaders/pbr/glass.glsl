// Transmission. The backdrop is a copy of the target: tone mapped, in sRGB and premultiplied.

uniform sampler2D uBackdrop;
uniform float uBackdropBlur; // in pixels, for a roughness of 1

vec4 backdropThrough(vec3 eyePosition, float roughness) {
    vec4 clip = uProjection * vec4(eyePosition, 1.0);
    vec2 center = 0.5 + 0.5 * clip.xy / clip.w;
    float radius = uBackdropBlur * roughness * roughness;
    float level = log2(max(radius, 1.0));
    // Four taps on a rotated square hide the blocks of a coarse level.
    vec4 taps = radius * vec4(0.6, 0.25, -0.25, 0.6) / vec2(textureSize(uBackdrop, 0)).xyxy;
    return 0.25 * (textureLod(uBackdrop, center + taps.xy, level) +
                   textureLod(uBackdrop, center - taps.xy, level) +
                   textureLod(uBackdrop, center + taps.zw, level) +
                   textureLod(uBackdrop, center - taps.zw, level));
}

// Where the backdrop is transparent, the picture will be laid over a page of unknown colour. So the
// glass is shaded over black and over white, and the difference is how much of the page shows.
vec4 glassOver(vec4 behind, vec3 reflected, vec3 transmittance) {
    vec3 overBlack = linearToSrgb(reflected + transmittance * srgbToLinear(behind.rgb));
    vec3 overWhite =
        linearToSrgb(reflected + transmittance * srgbToLinear(behind.rgb + 1.0 - behind.a));
    float clearness = dot(overWhite - overBlack, vec3(1.0 / 3.0));
    return vec4(clamp(overWhite - clearness, 0.0, 1.0 - clearness), 1.0 - clearness);
}

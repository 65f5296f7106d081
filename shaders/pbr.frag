// glTF's metal-roughness material, lit by the studio. Lighting is in eye space and in linear light.
// render/webgl/pbr/variant.c defines each IS_ and HAS_ name as true or false.

in vec3 vPosition;
in vec3 vNormal;
in vec3 vTangent;
in vec3 vBitangent;
in vec4 vUvs;
in vec4 vColor;

uniform mat4 uProjection;
uniform mat3 uEyeToStudio;
uniform float uExposure;

uniform vec4 uBaseColor;
uniform vec3 uEmissive, uSpecularColor, uSheenColor;
uniform float uMetallic, uRoughness, uNormalScale, uOcclusionStrength, uSpecular, uIor;
uniform float uClearcoat, uClearcoatRoughness, uClearcoatNormalScale, uSheenRoughness;
uniform float uTransmission, uThickness;
uniform vec3 uOpticalDepth; // of the full thickness, to base 2
uniform vec2 uAlphaRange;   // fragments outside it are cut out
uniform bool uIsBlended;
uniform sampler2D uPicture; // as texture() sets it: in sRGB, and premultiplied

out vec4 fragColor;

#include <pbr/color.glsl>
#include <pbr/glass.glsl>
#include <pbr/studio.glsl>
#include <pbr/surface.glsl>

struct Surface {
    vec3 diffuse; // the albedo of what the specular layer lets in
    vec3 f0;      // the reflectance at normal incidence
    float f90;    // and at grazing incidence
    float roughness;
};

vec4 baseColor() {
    vec4 color = uBaseColor * vColor;
    if (HAS_BASE_COLOR_MAP)
        color *= READ_MAP(uBaseColorMap);
    if (HAS_PICTURE) {
        vec4 texel = texture(uPicture, vUvs.xy);
        color *= vec4(srgbToLinear(texel.rgb / max(texel.a, 1e-4)), texel.a);
    }
    return color;
}

Surface metallicRoughness(vec3 base) {
    vec2 factors = vec2(uMetallic, uRoughness);
    vec4 specular = vec4(uSpecularColor, uSpecular);
    if (HAS_METALLIC_ROUGHNESS_MAP)
        factors *= READ_MAP(uMetallicRoughnessMap).bg;
    if (HAS_SPECULAR_COLOR_MAP)
        specular.rgb *= READ_MAP(uSpecularColorMap).rgb;
    if (HAS_SPECULAR_MAP)
        specular.a *= READ_MAP(uSpecularMap).a;
    factors = clamp(factors, 0.0, 1.0);
    float amplitude = (uIor - 1.0) / (uIor + 1.0);
    vec3 dielectric = min(amplitude * amplitude * specular.rgb, 1.0) * specular.a;
    return Surface(base * (1.0 - factors.x), mix(dielectric, base, factors.x),
                   mix(specular.a, 1.0, factors.x), factors.y);
}

Surface specularGlossiness(vec3 base) {
    vec4 factors = vec4(uSpecularColor, 1.0 - uRoughness);
    if (HAS_SPECULAR_GLOSSINESS_MAP)
        factors *= READ_MAP(uSpecularGlossinessMap);
    factors = clamp(factors, 0.0, 1.0);
    return Surface(base, factors.rgb, 1.0, 1.0 - factors.a);
}

// The scale and the bias of f0 in the GGX lobe's albedo, by Karis's fit to the split sum.
vec2 specularAlbedo(float cosine, float roughness) {
    float smoothness = 1.0 - roughness;
    float grazing = smoothness * min(smoothness * smoothness, exp2(-9.28 * cosine)) + 0.0425 -
                    0.0275 * roughness;
    return vec2(1.04 - 0.572 * roughness - 1.04 * grazing,
                1.04 * grazing + 0.022 * roughness - 0.04);
}

// A rough lobe leans from the mirror direction towards the normal. `spread` is how far the normal
// turns within the pixel, which widens the lobe so that highlights do not alias.
float reflectedLight(vec3 view, vec3 normal, float roughness, float spread) {
    float alpha = roughness * roughness;
    vec3 direction = unitOr(mix(reflect(-view, normal), normal, alpha), normal);
    return studioRadiance(uEyeToStudio * direction, min(max(alpha, 0.5 * spread), 1.0));
}

// The albedo of a layer of fibres, which rises at grazing angles, more sharply if it is smooth.
float sheenAlbedo(float cosine, float roughness) {
    return 0.16 * roughness * roughness + 0.6 * pow(1.001 - cosine, mix(6.0, 1.6, roughness));
}

vec4 shade(vec4 base) {
    vec3 view = uProjection[2][3] == 0.0 ? vec3(0.0, 0.0, 1.0) : normalize(-vPosition);
    vec3 face = IS_FACES ? unitOr(cross(dFdx(vPosition), dFdy(vPosition)), view) : view;
    face = dot(face, view) < 0.0 ? -face : face;
    float frontSide = IS_FACES && !gl_FrontFacing ? -1.0 : 1.0;
    vec3 smoothNormal = unitOr(vNormal, frontSide * face);
    // Formats without materials often have their normals or their winding inside out.
    float side = HAS_MATERIAL && IS_FACES ? frontSide : dot(smoothNormal, face) < 0.0 ? -1.0 : 1.0;
    float spread = length(fwidth(smoothNormal));
    vec3 normal = smoothNormal;
    if (HAS_NORMAL_MAP)
        normal = perturb(normal, READ_MAP(uNormalMap).xyz, uNormalScale, MAP_UV(uNormalMap));
    normal *= side;

    Surface surface;
    if (IS_SPECULAR_GLOSSINESS)
        surface = specularGlossiness(base.rgb);
    else
        surface = metallicRoughness(base.rgb);

    // Light that scatters among the microfacets more than once leaves diffusely (Fdez-Aguera).
    float cosine = clamp(dot(normal, view), 0.0, 1.0);
    vec2 albedo = max(specularAlbedo(cosine, surface.roughness), 0.0);
    vec3 single = surface.f0 * albedo.x + surface.f90 * albedo.y;
    vec3 meanFresnel = mix(surface.f0, vec3(surface.f90), 1.0 / 21.0);
    vec3 escaped = max(1.0 - albedo.x - albedo.y, 0.0) * meanFresnel;
    vec3 multiple = single * escaped / (1.0 - escaped);
    vec3 diffuse = surface.diffuse * max(1.0 - largest(single + multiple), 0.0);

    vec3 transmittance = vec3(0.0);
    if (IS_GLASS) {
        float transmission = uTransmission;
        if (HAS_TRANSMISSION_MAP)
            transmission *= READ_MAP(uTransmissionMap).r;
        transmittance = diffuse * transmission;
        diffuse -= transmittance;
    }

    float irradiance = studioIrradiance(uEyeToStudio * normal);
    float radiance = reflectedLight(view, normal, surface.roughness, spread);
    float occlusion = 1.0;
    if (HAS_OCCLUSION_MAP) {
        occlusion = mix(1.0, READ_MAP(uOcclusionMap).r, uOcclusionStrength);
        irradiance *= occlusion;
        // A narrow lobe that is seen head-on is hardly occluded (Lagarde).
        float narrowness = exp2(-16.0 * surface.roughness - 1.0);
        radiance *= clamp(pow(cosine + occlusion + 1e-4, narrowness) - 1.0 + occlusion, 0.0, 1.0);
    }
    vec3 color = single * radiance + (diffuse + multiple) * irradiance;

    if (HAS_SHEEN) {
        vec4 sheen = vec4(uSheenColor, uSheenRoughness);
        if (HAS_SHEEN_COLOR_MAP)
            sheen.rgb *= READ_MAP(uSheenColorMap).rgb;
        if (HAS_SHEEN_ROUGHNESS_MAP)
            sheen.a *= READ_MAP(uSheenRoughnessMap).a;
        vec3 fibres = sheen.rgb * sheenAlbedo(cosine, sheen.a);
        color = color * (1.0 - largest(fibres)) + fibres * irradiance;
    }

    vec3 emissive = uEmissive;
    if (HAS_EMISSIVE_MAP)
        emissive *= READ_MAP(uEmissiveMap).rgb;
    color += emissive;

    if (HAS_CLEARCOAT) {
        vec2 coat = vec2(uClearcoat, uClearcoatRoughness);
        vec3 coatNormal = smoothNormal;
        if (HAS_CLEARCOAT_MAP)
            coat.x *= READ_MAP(uClearcoatMap).r;
        if (HAS_CLEARCOAT_ROUGHNESS_MAP)
            coat.y *= READ_MAP(uClearcoatRoughnessMap).g;
        if (HAS_CLEARCOAT_NORMAL_MAP)
            coatNormal = perturb(coatNormal, READ_MAP(uClearcoatNormalMap).xyz,
                                 uClearcoatNormalScale, MAP_UV(uClearcoatNormalMap));
        coatNormal *= side;
        vec2 coatAlbedo = specularAlbedo(clamp(dot(coatNormal, view), 0.0, 1.0), coat.y);
        float reflectance = coat.x * dot(coatAlbedo, vec2(0.04, 1.0));
        color = mix(color, vec3(occlusion * reflectedLight(view, coatNormal, coat.y, spread)),
                    reflectance);
        transmittance *= 1.0 - reflectance;
    }

    color = toneMap(uExposure * color);
    if (!IS_GLASS)
        return vec4(linearToSrgb(color), 1.0);

    float depth = 1.0;
    if (HAS_THICKNESS_MAP)
        depth = READ_MAP(uThicknessMap).g;
    vec3 exit = vPosition + uThickness * depth * refract(-view, normal, 1.0 / uIor);
    return glassOver(backdropThrough(exit, surface.roughness), color,
                     transmittance * exp2(-uOpticalDepth * depth));
}

void main() {
    vec4 base = baseColor();
    vec4 color;
    if (IS_UNLIT)
        color = vec4(linearToSrgb(base.rgb), 1.0);
    else
        color = shade(base);
    float coverage = uIsBlended ? clamp(base.a, 0.0, 1.0) : 1.0;
    fragColor = color * coverage;
    // Glass replaces what is behind it, so it does its own blending.
    if (IS_GLASS)
        fragColor += (1.0 - coverage) * texelFetch(uBackdrop, ivec2(gl_FragCoord.xy), 0);
    if (HAS_CUTOUTS && (base.a < uAlphaRange.x || base.a >= uAlphaRange.y))
        discard;
}

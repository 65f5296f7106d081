// The base shader for fills: colour, normals (P5_NORMALS) or material (P5_LIT).

#include <p5/transform.glsl>

in vec3 vViewPosition;
in vec3 vNormal;
in vec2 vTexCoord;
in vec4 vColor;

uniform sampler2D uSampler;
uniform vec4 uTint;
uniform bool isTexture, uUseLighting;

out vec4 p5Color;

#ifdef P5_LIT
#include <p5/lighting.glsl>

struct Inputs {
    vec3 normal;
    vec2 texCoord;
    vec3 ambientLight;
    vec3 ambientMaterial;
    vec3 specularMaterial;
    vec3 emissiveMaterial;
    vec4 color;
    float shininess;
    float metalness;
};

struct ColorComponents {
    vec3 baseColor;
    float opacity;
    vec3 ambientColor;
    vec3 specularColor;
    vec3 diffuse;
    vec3 ambient;
    vec3 specular;
    vec3 emissive;
};
#endif

#include <hook_defaults.glsl>

// The renderer's own programs know these in advance. A scene's material shader must ask.
#if !defined(P5_TEXTURED) && defined(P5_LIT)
#define P5_TEXTURED isTexture
#define P5_LIGHTING uUseLighting
#elif !defined(P5_TEXTURED)
#define P5_TEXTURED false
#endif

// The hooks of p5.js 2 take and give colours that are not premultiplied.
#ifdef P5_VERSION_2
#define P5_STRAIGHTEN(color) p5Unpremultiply(color)
#else
#define P5_STRAIGHTEN(color) (color)
#endif

vec4 p5BaseColor() {
    if (!P5_TEXTURED)
        return p5Premultiply(vColor);
    vec4 texel = texture(uSampler, vTexCoord);
#ifdef P5_MODEL_TEXTURE
    if (texel.a == 0.0)
        discard; // a cut-out, such as a leaf, hides nothing behind it
    return texel * p5Premultiply(vColor);
#else
    return texel * p5Premultiply(uTint / 255.0);
#endif
}

#ifdef P5_LIT
vec4 p5Combine(ColorComponents parts) {
#ifdef HOOK_combineColors
    return HOOK_combineColors(parts);
#else
    return vec4(parts.diffuse * parts.baseColor + parts.ambient * parts.ambientColor +
                    parts.specular * parts.specularColor + parts.emissive,
                parts.opacity);
#endif
}

// p5Shade(), opened up for the hooks.
vec4 p5Material(vec4 base) {
    Inputs inputs = HOOK_getPixelInputs(
        Inputs(normalize(vNormal), vTexCoord, p5AmbientLight,
               P5_SET_AMBIENT ? uAmbientMatColor.rgb : base.rgb, uSpecularMatColor.rgb,
               P5_EMISSIVE ? uEmissiveMatColor.rgb : vec3(0.0), base, uShininess,
               P5_METAL ? uMetallic : 0.0));
    P5Light light = P5Light(vec3(0.0), vec3(1.0), vec3(0.0));
    if (P5_LIGHTING)
        light = p5Light(P5Surface(vViewPosition, inputs.normal, inputs.shininess,
                                  inputs.metalness));
    return p5Combine(ColorComponents(inputs.color.rgb, inputs.color.a, inputs.ambientMaterial,
                                     inputs.specularMaterial, light.diffuse, inputs.ambientLight,
                                     light.specular, inputs.emissiveMaterial));
}
#endif

void main() {
    HOOK_beforeFragment();
#if defined(P5_NORMALS)
    vec4 color = vec4(vNormal, 1.0);
#elif defined(P5_LIT)
    vec4 color = p5Material(P5_STRAIGHTEN(p5BaseColor()));
#else
    vec4 color = P5_STRAIGHTEN(p5BaseColor());
#endif
#if !defined(P5_VERSION_2)
    p5Color = HOOK_getFinalColor(color);
#elif defined(P5_NORMALS)
    p5Color = HOOK_getFinalColor(color, vTexCoord);
#else
    p5Color = p5Premultiply(HOOK_getFinalColor(color, vTexCoord));
#endif
    HOOK_afterFragment();
}

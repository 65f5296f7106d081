// p5.js's lights and materials. Everything is in eye space.

uniform vec3 p5AmbientLight;
uniform vec3 p5Falloff;
uniform int p5DirectionalCount, p5PointCount, p5SpotCount;
uniform vec3 p5DirectionalColor[5], p5DirectionalSpecular[5], p5DirectionalAxis[5];
uniform vec3 p5PointColor[5], p5PointSpecular[5], p5PointPlace[5];
uniform vec3 p5SpotColor[5], p5SpotSpecular[5], p5SpotPlace[5], p5SpotAxis[5];
uniform float p5SpotCosine[5], p5SpotConcentration[5];
uniform bool p5HasImageLight;
uniform sampler2D p5DiffuseMap, p5SpecularMap;
uniform mat3 p5EyeToWorld;

uniform bool uSpecular, uHasSetAmbient;
uniform vec4 uAmbientMatColor, uSpecularMatColor, uEmissiveMatColor;
uniform float uShininess, uMetallic;

// The renderer makes these constants in its own programs, so that what is not in use costs nothing:
// a software device takes longer to load a uniform than to light a pixel with it.
#ifndef P5_DIRECTIONALS
#define P5_DIRECTIONALS p5DirectionalCount
#define P5_POINTS p5PointCount
#define P5_SPOTS p5SpotCount
#define P5_IMAGE_LIGHT p5HasImageLight
#define P5_SPECULAR uSpecular
#define P5_SET_AMBIENT uHasSetAmbient
#define P5_HIGHLIGHT_COLORS true
#define P5_FALLOFF true
#define P5_METAL true
#define P5_EMISSIVE true
#define P5_FADES false
#endif

struct P5Surface {
    vec3 position;
    vec3 normal; // unit
    float shininess;
    float metalness;
};

// The light that leaves a white surface for the eye.
struct P5Light {
    vec3 ambient;
    vec3 diffuse;
    vec3 specular;
};

// `travel` is the unit direction in which the light moves.
void p5AddLight(inout P5Light sum, P5Surface surface, vec3 travel, vec3 color, vec3 specular) {
    sum.diffuse += color * max(0.0, -dot(travel, surface.normal));
    if (P5_SPECULAR) {
        float aim = dot(reflect(travel, surface.normal), -normalize(surface.position));
        color *= P5_HIGHLIGHT_COLORS ? specular : vec3(1.0);
        sum.specular += color * pow(max(aim, 0.0), surface.shininess);
    }
}

float p5Reach(float far) {
    return P5_FALLOFF ? 1.0 / (p5Falloff.x + far * (p5Falloff.y + far * p5Falloff.z)) : 1.0;
}

vec2 p5MapPlace(vec3 eyeDirection) {
    const float p5Pi = 3.14159265;
    vec3 d = normalize(p5EyeToWorld * eyeDirection);
    return vec2(fract(atan(d.z, d.x) / (2.0 * p5Pi) + 0.25), acos(clamp(-d.y, -1.0, 1.0)) / p5Pi);
}

void p5AddImageLight(inout P5Light sum, P5Surface surface) {
    vec3 diffuse = textureLod(p5DiffuseMap, p5MapPlace(surface.normal), 0.0).rgb;
    sum.diffuse += smoothstep(0.0, 1.0, diffuse) * (1.0 - surface.metalness);
    if (P5_SPECULAR) {
        vec3 mirrored = reflect(normalize(surface.position), surface.normal);
        vec3 seen = textureLod(p5SpecularMap, p5MapPlace(mirrored), 160.0 / surface.shininess).rgb;
        sum.specular += mix(pow(seen, vec3(10.0)), pow(seen, vec3(1.2)), surface.metalness);
    }
}

P5Light p5Light(P5Surface surface) {
    P5Light sum = P5Light(p5AmbientLight, vec3(0.0), vec3(0.0));
    for (int i = 0; i < P5_DIRECTIONALS; i++)
        p5AddLight(sum, surface, p5DirectionalAxis[i], p5DirectionalColor[i],
                   p5DirectionalSpecular[i]);
    for (int i = 0; i < P5_POINTS; i++) {
        vec3 ray = surface.position - p5PointPlace[i];
        float reach = p5Reach(length(ray)); // p5.js applies it twice to the highlight
        p5AddLight(sum, surface, normalize(ray), p5PointColor[i] * reach,
                   p5PointSpecular[i] * reach);
    }
    for (int i = 0; i < P5_SPOTS; i++) {
        vec3 ray = surface.position - p5SpotPlace[i];
        float aim = dot(normalize(ray), p5SpotAxis[i]);
        float beam = aim < p5SpotCosine[i] ? 0.0 : pow(max(aim, 0.0), p5SpotConcentration[i]);
        p5AddLight(sum, surface, normalize(ray), p5SpotColor[i] * beam * p5Reach(length(ray)),
                   p5SpotSpecular[i]);
    }
    sum.diffuse *= 1.0 - 0.9 * surface.metalness;
    sum.specular *= 1.0 - 0.6 * surface.metalness;
    if (P5_IMAGE_LIGHT)
        p5AddImageLight(sum, surface);
    sum.diffuse *= 0.73;
    sum.specular *= 2.0;
    return sum;
}

// A premultiplied colour under the current lights and material. `normal` need not be unit.
vec4 p5Shade(vec4 base, vec3 position, vec3 normal) {
    float metalness = P5_METAL ? uMetallic : 0.0;
    P5Light light = p5Light(P5Surface(position, normalize(normal), uShininess, metalness));
    // In p5.js 1 the material's own colours show in full on a translucent surface.
    float fade = P5_FADES ? base.a : 1.0;
    vec3 ambient = P5_SET_AMBIENT ? fade * uAmbientMatColor.rgb : base.rgb;
    vec3 emissive = P5_EMISSIVE ? uEmissiveMatColor.rgb : vec3(0.0);
    return vec4(light.diffuse * base.rgb + light.ambient * ambient +
                    fade * (light.specular * uSpecularMatColor.rgb + emissive),
                base.a);
}

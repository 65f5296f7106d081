// Processing's lights, in eye space.

uniform int lightCount;
uniform vec4 lightPosition[8];
uniform vec3 lightNormal[8];
uniform vec3 lightAmbient[8];
uniform vec3 lightDiffuse[8];
uniform vec3 lightSpecular[8];
uniform vec3 lightFalloff[8];
uniform vec2 lightSpot[8];

struct P3dMaterial {
    vec3 diffuse, ambient, specular, emissive;
    float shininess;
};

// The colours of a surface's front and back.
struct P3dSides {
    vec3 front, back;
};

// How much of a spot light's beam goes along `ray`.
float p3dBeam(int light, vec3 ray) {
    float cosine = dot(ray, lightNormal[light]);
    vec2 spot = lightSpot[light];
    return spot.y <= 0.0 ? 1.0 : cosine > spot.x ? pow(cosine, spot.y) : 0.0;
}

// Adds to the side that `facing` says the light is on.
void p3dAddLight(inout P3dSides sides, float facing, vec3 light) {
    sides.front += facing > 0.0 ? light : vec3(0.0);
    sides.back += facing < 0.0 ? light : vec3(0.0);
}

P3dSides p3dIlluminate(P3dMaterial material, vec3 place, vec3 normal, int count) {
    P3dSides sides = P3dSides(material.emissive, material.emissive);
    vec3 toEye = -normalize(place);
    for (int i = 0; i < count; i++) {
        bool isPlaced = lightPosition[i].w > 0.0;
        vec3 toLight = isPlaced ? lightPosition[i].xyz - place : -lightNormal[i];
        float range = length(toLight);
        toLight /= max(range, 1e-20);
        float reach = isPlaced ? 1.0 / dot(lightFalloff[i], vec3(1.0, range, range * range)) : 1.0;

        vec3 ambient = reach * material.ambient * lightAmbient[i];
        sides.front += ambient;
        sides.back += ambient;

        reach *= p3dBeam(i, -toLight);
        float facing = dot(normal, toLight);
        p3dAddLight(sides, facing, reach * abs(facing) * material.diffuse * lightDiffuse[i]);
        float mirroring = dot(normal, normalize(toLight + toEye));
        float gleam = pow(abs(mirroring), material.shininess);
        p3dAddLight(sides, mirroring, reach * gleam * material.specular * lightSpecular[i]);
    }
    return sides;
}

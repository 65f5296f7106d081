// Processing's default vertex stage, which also serves a scene's lone fragment shader. It declares
// only what the type needs, so that the other names are free for that shader.

#include <processing/default.glsl>

uniform mat4 modelview;
uniform mat4 projection;
in vec4 position;
in vec4 color;
out vec4 vertColor;

invariant gl_Position;

#if P3D_IS_MIXED
in float p3dKind;
#define P3D_IS(kinds) ((int(p3dKind) & (kinds)) != 0)
#else
#define P3D_IS(kinds) true
#endif

#ifdef P3D_LIT
#include <processing/lighting.glsl>
uniform mat3 normalMatrix;
in vec3 normal;
in vec4 ambient;
in vec4 specular;
in vec4 emissive;
in float shininess;
out vec4 backVertColor;
#endif

#if P3D_HAS(P3D_TEXTURED_FILL)
uniform mat4 texMatrix;
in vec2 texCoord;
out vec4 vertTexCoord;
#endif

#if P3D_HAS(P3D_LINE | P3D_POINT)
#include <processing/stroke.glsl>
#endif
#if P3D_HAS(P3D_LINE)
uniform vec3 scale;
in vec4 direction;
#endif
#if P3D_HAS(P3D_POINT)
in vec2 offset;
#endif

void main() {
    vec4 place = modelview * position;
    gl_Position = projection * place;
    vertColor = color;

#ifdef P3D_LIT
    backVertColor = color;
    if (P3D_IS(P3D_FILL | P3D_TEXTURED_FILL)) {
        P3dMaterial material =
            P3dMaterial(color.rgb, ambient.rgb, specular.rgb, emissive.rgb, shininess);
        P3dSides sides =
            p3dIlluminate(material, place.xyz, normalize(normalMatrix * normal), P3D_LIGHTS);
        vertColor.rgb = sides.front;
        backVertColor.rgb = sides.back;
    }
#endif

#if P3D_HAS(P3D_TEXTURED_FILL)
    // Processing leaves p at 0, so in a batch it can say that a vertex has no texture.
    vertTexCoord = texMatrix * vec4(texCoord, 1.0, 1.0);
    vertTexCoord.p = P3D_IS(P3D_TEXTURED_FILL) ? 0.0 : 1.0;
#endif

#if P3D_HAS(P3D_LINE)
    vec4 lift = vec4(scale, 1.0), onward = modelview * vec4(direction.xyz, 0.0);
    if (P3D_IS(P3D_LINE))
        gl_Position = p3dLineCorner(projection, lift * place, lift * onward, direction.w);
#endif

#if P3D_HAS(P3D_POINT)
    if (P3D_IS(P3D_POINT))
        gl_Position = p3dSpread(projection, gl_Position, offset);
#endif
}

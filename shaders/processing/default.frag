// Processing's default fragment stage. Its colours are not premultiplied.

#include <processing/default.glsl>

in vec4 vertColor;
out vec4 fragColor;

#ifdef P3D_LIT
in vec4 backVertColor;
#endif

#if P3D_HAS(P3D_TEXTURED_FILL)
uniform sampler2D texMap;
in vec4 vertTexCoord;
#endif

void main() {
    fragColor = vertColor;
#ifdef P3D_LIT
    if (!gl_FrontFacing)
        fragColor = backVertColor;
#endif
#if P3D_HAS(P3D_TEXTURED_FILL)
    vec4 texel = texture(texMap, vertTexCoord.st);
    fragColor *= vertTexCoord.p < 0.5 ? texel : vec4(1.0);
#endif
}

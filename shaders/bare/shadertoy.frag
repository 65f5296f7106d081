// Runs a Shadertoy shader, whose text is the hook. Its macros apply below, hence the long name.

out vec4 p5ShadertoyColor;

#include <hooks>

void main() {
    mainImage(p5ShadertoyColor, gl_FragCoord.xy);
}

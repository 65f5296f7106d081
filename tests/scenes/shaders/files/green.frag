#include "lib/green.glsl"
#include "lib/full.glsl"
#ifdef NEVER
#include "absent.glsl"
#endif

void main() {
    gl_FragColor = green();
}

#include "full.glsl"

vec4 green() {
    return vec4(0.0, full(), 0.0, 1.0);
}

#include "green.glsl"

float full() {
    return 1.0;
}

// Writes the buffer of ball/ball.gltf to standard output: a sphere of 16,384 triangles.
#include <math.h>
#include <stdint.h>
#include <stdio.h>

enum { AROUND = 128, DOWN = 64 };

// On a unit sphere the position is the normal too.
struct vertex {
    float x, y, z, u, v;
};

// In this machine's byte order, which is taken to be glTF's.
int main(void) {
    for (int row = 0; row <= DOWN; row++) {
        for (int column = 0; column <= AROUND; column++) {
            const float u = (float)column / AROUND, v = (float)row / DOWN;
            const float longitude = 2 * (float)M_PI * u, polar = (float)M_PI * v;
            const struct vertex vertex = { sinf(polar) * sinf(longitude), cosf(polar),
                                           sinf(polar) * cosf(longitude), u, v };
            fwrite(&vertex, sizeof vertex, 1, stdout);
        }
    }
    for (int quad = 0; quad < AROUND * DOWN; quad++) {
        const uint16_t top = (uint16_t)(quad + quad / AROUND), bottom = top + AROUND + 1;
        const uint16_t corners[] = { top, bottom, bottom + 1, top, bottom + 1, top + 1 };
        fwrite(corners, sizeof corners, 1, stdout);
    }
    return fflush(stdout) != 0 || ferror(stdout);
}

// Writes a rippled torus of a million triangles to standard output, as `torus obj` or `torus stl`.
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { AROUND = 1000, ACROSS = 500, VERTICES = AROUND * ACROSS, TRIANGLES = 2 * VERTICES };

struct point {
    float x, y, z;
};

static struct point vertex_at(int index) {
    int ring = index / ACROSS;
    double u = 2 * M_PI * ring / AROUND, v = 2 * M_PI * (index % ACROSS) / ACROSS;
    double tube = 10 + sin(12 * u) * sin(8 * v), reach = 30 + tube * cos(v);
    return (struct point){ reach * cos(u), reach * sin(u), tube * sin(v) };
}

static int corner_of(int triangle, int corner) {
    static const int steps[2][3][2] = { { { 0, 0 }, { 1, 0 }, { 1, 1 } },
                                        { { 0, 0 }, { 1, 1 }, { 0, 1 } } };
    const int *step = steps[triangle % 2][corner];
    int quad = triangle / 2;
    return (quad / ACROSS + step[0]) % AROUND * ACROSS + (quad + step[1]) % ACROSS;
}

static void write_obj(void) {
    for (int i = 0; i < VERTICES; i++) {
        struct point point = vertex_at(i);
        printf("v %f %f %f\n", point.x, point.y, point.z);
    }
    for (int i = 0; i < TRIANGLES; i++)
        printf("f %d %d %d\n", corner_of(i, 0) + 1, corner_of(i, 1) + 1, corner_of(i, 2) + 1);
}

// In this machine's byte order, which is taken to be STL's.
static void write_stl(void) {
    fwrite((char[80]){ "torus" }, 80, 1, stdout);
    fwrite(&(uint32_t){ TRIANGLES }, sizeof(uint32_t), 1, stdout);
    for (int i = 0; i < TRIANGLES; i++) {
        struct point normal_and_corners[4] = { 0 };
        for (int corner = 0; corner < 3; corner++)
            normal_and_corners[1 + corner] = vertex_at(corner_of(i, corner));
        fwrite(normal_and_corners, sizeof normal_and_corners, 1, stdout);
        fwrite(&(uint16_t){ 0 }, sizeof(uint16_t), 1, stdout);
    }
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "stl") == 0)
        write_stl();
    else
        write_obj();
    return fflush(stdout) != 0 || ferror(stdout);
}

// Prints the processor time that the polygon sweep and GLU each take on large outlines.
#include <math.h>
#include <stdio.h>
#include <time.h>

#include "render/geometry/glu_tessellator.h"
#include "render/geometry/sweep.h"

enum { ROUNDS = 3 }; // the fastest counts

// Each outline goes once around the origin, at a radius that depends on the corner.
static double flower_radius(size_t corner, double angle) {
    (void)corner;
    return 200 + 80 * sin(7 * angle);
}

static double coast_radius(size_t corner, double angle) {
    (void)corner;
    double radius = 200;
    for (int octave = 1; octave <= 14; octave++)
        radius += 60 * pow(0.65, octave) * sin(ldexp(angle, octave) + octave * octave);
    return radius;
}

static double star_radius(size_t corner, double angle) {
    (void)angle;
    return corner % 2 ? 100 : 300;
}

static const struct {
    const char *name;
    double (*radius)(size_t corner, double angle);
} outlines[] = { { "flower", flower_radius }, { "coast", coast_radius }, { "star", star_radius } };

// Gives NaN if the method fails.
static double milliseconds(bool uses_sweep, const struct flat_corner *corners, size_t count) {
    double best = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        struct mesh mesh = { 0 };
        for (size_t i = 0; i < count; i++)
            array_push(&mesh.positions, (vec3s){ { (float)corners[i].x, (float)corners[i].y, 0 } });
        const clock_t start = clock();
        const bool is_done = uses_sweep
                                 ? sweep_triangulate(&mesh, corners, count)
                                 : glu_triangulate(&mesh, corners, count, &(struct error){ 0 });
        best = fmin(best, 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC);
        mesh_free(&mesh);
        if (!is_done)
            return NAN;
    }
    return best;
}

int main(void) {
    printf("| Outline | Corners | Sweep, ms | GLU, ms |\n| --- | --- | --- | --- |\n");
    for (size_t kind = 0; kind < COUNT_OF(outlines); kind++) {
        for (uint32_t count = 500; count <= 50000; count *= 10) {
            struct flat_corner *corners = memory_zeroed(count, sizeof *corners);
            for (uint32_t i = 0; i < count; i++) {
                const double angle = 0.1 + 2 * M_PI * i / count;
                const double radius = outlines[kind].radius(i, angle);
                corners[i] = (struct flat_corner){ (float)(radius * cos(angle)),
                                                   (float)(radius * sin(angle)), i,
                                                   (i + count - 1) % count, (i + 1) % count };
            }
            printf("| %s | %u | %.2f | %.2f |\n", outlines[kind].name, count,
                   milliseconds(true, corners, count), milliseconds(false, corners, count));
            free(corners);
        }
    }
    return 0;
}

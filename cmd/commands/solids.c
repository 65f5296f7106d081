#include "render/solids.h"
#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"

enum { DEFAULT_SIZE = 50, DEFAULT_TUBE = 10, AROUND = 24, ALONG = 16 };

// Reads the two details from `first` on, and draws it.
static bool draw(const struct call *call, int first, struct solid solid, vec3s size) {
    return call_detail(call, first, 1, &solid.detail_x) &&
           call_detail(call, first + 1, 1, &solid.detail_y) &&
           draw_solid(call_canvas(call), &solid, size, call->error);
}

// Each size that is left off repeats the one before.
static bool read_sizes(const struct call *call, int count, vec3s *size) {
    size->x = DEFAULT_SIZE;
    if (!call_floats(call, 0, count, size->raw))
        return false;
    for (int i = 1; i < 3; i++)
        if (i >= count || i >= call->count)
            size->raw[i] = size->raw[i - 1];
    return true;
}

static bool run_plane(struct call *call) {
    vec3s size;
    return read_sizes(call, 2, &size) &&
           draw(call, 2, (struct solid){ SOLID_PLANE, .detail_x = 1, .detail_y = 1 },
                (vec3s){ { size.x, size.y, 1 } });
}

static bool run_box(struct call *call) {
    vec3s size;
    return read_sizes(call, 3, &size) &&
           draw(call, 3, (struct solid){ SOLID_BOX, .detail_x = 1, .detail_y = 1 }, size);
}

static const struct solid SPHERE = { SOLID_SPHERE, .detail_x = AROUND, .detail_y = ALONG };

static bool run_sphere(struct call *call) {
    vec3s size;
    return read_sizes(call, 1, &size) && draw(call, 1, SPHERE, size);
}

static bool run_ellipsoid(struct call *call) {
    vec3s size;
    if (!read_sizes(call, 3, &size))
        return false;
    if (call->count < 3)
        size.z = size.x;
    return draw(call, 3, SPHERE, size);
}

static bool run_cylinder(struct call *call) {
    vec3s size;
    bool has_bottom = true, has_top = true;
    if (!read_sizes(call, 2, &size) || !call_truth(call, 4, &has_bottom) ||
        !call_truth(call, 5, &has_top))
        return false;
    const struct solid solid = { call->command->variant, AROUND, 1, .lacks_bottom = !has_bottom,
                                 .lacks_top = !has_top };
    return draw(call, 2, solid, (vec3s){ { size.x, size.y, size.x } });
}

// As in p5.js, so that tori of nearly one shape share a mesh.
static float round_to_four_digits(double number) {
    const double scale = pow(10, 3 - floor(log10(fabs(number))));
    return (float)(round(number * scale) / scale);
}

static bool run_torus(struct call *call) {
    double radius = DEFAULT_SIZE, tube = DEFAULT_TUBE;
    if (!call_finite(call, 0, &radius) || !call_finite(call, 1, &tube))
        return false;
    const double share = fabs(tube / radius);
    if (!(share > 1e-15 && share < 1e15)) // one of the two is as good as 0
        return true;
    const struct solid solid = { SOLID_TORUS, AROUND, ALONG,
                                 .tube = round_to_four_digits(tube / radius) };
    return draw(call, 2, solid, (vec3s){ { (float)radius, (float)radius, (float)radius } });
}

static const struct command commands[] = {
    { "plane", "[width], [height], [detailX], [detailY]", "Draws a rectangle about the origin.",
      .run = run_plane, .needs_webgl = true },
    { "box", "[width], [height], [depth], [detailX], [detailY]", "Draws a box.", .run = run_box,
      .needs_webgl = true },
    { "sphere", "[radius], [detailX], [detailY]", "Draws a sphere.", .run = run_sphere,
      .needs_webgl = true },
    { "ellipsoid", "[radiusX], [radiusY], [radiusZ], [detailX], [detailY]", "Draws an ellipsoid.",
      .run = run_ellipsoid, .needs_webgl = true },
    { "cylinder", "[radius], [height], [detailX], [detailY], [bottomCap], [topCap]",
      "Draws a cylinder along y.", .run = run_cylinder, .variant = SOLID_CYLINDER,
      .needs_webgl = true },
    { "cone", "[radius], [height], [detailX], [detailY], [cap]", "Draws a cone along y.",
      .run = run_cylinder, .variant = SOLID_CONE, .needs_webgl = true },
    { "torus", "[radius], [tubeRadius], [detailX], [detailY]", "Draws a ring about z.",
      .run = run_torus, .needs_webgl = true },
    { 0 },
};

const struct subject solids_subject = { "Solids", .commands = commands };

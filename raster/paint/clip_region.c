#include "raster/paint/clip_region.h"

#include "raster/paint/clip_private.h"
#include "raster/paint/scan_converter.h"

// Whether the path is a rectangle along the borders of pixels.
static bool is_pixel_rectangle(const struct path2d *path) {
    struct rect2 rect;
    return path2d_is_rect(path, &rect) && rect.x == floor(rect.x) && rect.y == floor(rect.y) &&
           rect.width == floor(rect.width) && rect.height == floor(rect.height);
}

static void find_coverage(struct clip_region *region, const struct clip_region *parent) {
    struct polygon2 polygon = { 0 };
    struct scan_converter converter = { 0 };
    struct coverage_builder own = { 0 }, both = { 0 }, *result = &own;
    flatten_fill(&polygon, &region->path,
                 &(struct flatten_desc){ AFFINE_IDENTITY, box2_of_pixels(region->box),
                                         FLATTEN_TOLERANCE, 0 });
    scan_convert(fastest_kernels(), &converter, &own, &polygon, region->rule, region->box);
    if (parent && !parent->is_box) {
        const struct coverage shape = coverage_view(&own);
        coverage_intersect(&both, &shape, &parent->coverage);
        result = &both;
    }
    region->bytes += coverage_bytes(result);
    region->coverage_memory = memory_zeroed(coverage_bytes(result), 1);
    region->coverage = coverage_copy(result, region->coverage_memory);
    region->box = pixel_box_intersect(region->box, coverage_box(&region->coverage));
    coverage_builder_free(&both);
    coverage_builder_free(&own);
    scan_converter_free(&converter);
    polygon2_free(&polygon);
}

struct clip_region *clip_region_intersect(struct clip_region *parent, const struct path2d *path,
                                          const struct affine *transform, enum fill_rule rule,
                                          int surface_width, int surface_height) {
    struct clip_region *region = memory_zeroed(1, sizeof *region);
    *region = (struct clip_region){ .references = 1, .holders = 1, .parent = parent, .rule = rule };
    if (parent)
        parent->holders++;
    path2d_add(&region->path, path, transform);
    region->bytes = sizeof *region + region->path.points.capacity * sizeof(struct point2);
    region->box = pixel_box_around(
        path2d_control_box(&region->path),
        parent ? parent->box : (struct pixel_box){ 0, 0, surface_width, surface_height });
    region->is_box = pixel_box_is_empty(region->box) ||
                     ((!parent || parent->is_box) && is_pixel_rectangle(&region->path));
    if (!region->is_box)
        find_coverage(region, parent);
    return region;
}

struct clip_region *clip_region_retain(struct clip_region *region) {
    if (region)
        region->references++;
    return region;
}

void clip_region_release(struct clip_region *region) {
    if (!region || --region->references > 0)
        return;
    free(region->coverage_memory);
    while (region && --region->holders == 0) {
        struct clip_region *parent = region->parent;
        path2d_free(&region->path);
        free(region);
        region = parent;
    }
}

const struct clip_region *clip_region_parent(const struct clip_region *region) {
    return region->parent;
}

const struct path2d *clip_region_path(const struct clip_region *region) {
    return &region->path;
}

enum fill_rule clip_region_rule(const struct clip_region *region) {
    return region->rule;
}

struct box2 clip_region_bounds(const struct clip_region *region) {
    return box2_of_pixels(region->box);
}

bool clip_region_is_box(const struct clip_region *region) {
    return region->is_box;
}

static bool span_touches(const struct coverage *coverage, const struct coverage_span *span,
                         int left, int right) {
    for (int x = greater_int(left, span->x); x < lesser_int(right, span->x + span->length); x++) {
        const uint8_t *level = coverage_levels(coverage, span, x);
        if (!level || *level)
            return true;
    }
    return false;
}

bool clip_region_touches(const struct clip_region *region, struct box2 box) {
    if (pixel_box_is_empty(region->box))
        return false;
    const struct pixel_box pixels = pixel_box_around(box, region->box);
    if (region->is_box || pixel_box_is_empty(pixels))
        return !pixel_box_is_empty(pixels);
    const struct coverage *coverage = &region->coverage;
    for (uint32_t i = coverage->rows[pixels.top - coverage->top];
         i < coverage->rows[pixels.bottom - coverage->top]; i++)
        if (span_touches(coverage, &coverage->spans[i], pixels.left, pixels.right))
            return true;
    return false;
}

size_t clip_region_bytes(const struct clip_region *region) {
    return region->bytes;
}

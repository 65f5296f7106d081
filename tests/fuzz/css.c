// CSS colours, filter lists and SVG path data: whatever is accepted is in range.
#include <string.h>

#include "raster/paint/css_color.h"
#include "raster/paint/css_filter.h"
#include "raster/paint/path2d.h"

static bool is_fraction(float value) {
    return value >= 0 && value <= 1;
}

static bool have_same_bytes(struct rgba a, struct rgba b) {
    return channel_to_byte(a.r) == channel_to_byte(b.r) &&
           channel_to_byte(a.g) == channel_to_byte(b.g) &&
           channel_to_byte(a.b) == channel_to_byte(b.b) &&
           channel_to_byte(a.a) == channel_to_byte(b.a);
}

static void check_color(const char *text, size_t length) {
    struct rgba color, again;
    if (!css_color_parse(text, length, &color))
        return;
    char written[CSS_COLOR_TEXT_BYTES];
    css_color_format(color, written);
    if (!is_fraction(color.r) || !is_fraction(color.g) || !is_fraction(color.b) ||
        !is_fraction(color.a) || !css_color_parse(written, strlen(written), &again) ||
        !have_same_bytes(color, again))
        abort();
}

static void check_filter(const char *text, size_t length) {
    struct css_filter filter = { 0 };
    css_filter_parse(text, length, &filter);
    for (const struct css_filter_step *step = filter.steps; step < filter.steps + filter.count;
         step++)
        if (!isfinite(step->amount) || !isfinite(step->x) || !isfinite(step->y))
            abort();
}

static void check_path_data(const char *text, size_t length) {
    char *data = memcpy(memory_zeroed(length + 1, 1), text, length);
    struct path2d path = { 0 };
    path2d_add_svg(&path, data);
    size_t points = 0;
    array_each (verb, &path.verbs)
        points += (size_t)path2d_verb_points(*verb);
    array_each (point, &path.points)
        points -= point2_is_finite(*point);
    if (points != 0)
        abort();
    path2d_free(&path);
    free(data);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    check_color((const char *)bytes, length);
    check_filter((const char *)bytes, length);
    check_path_data((const char *)bytes, length);
    return 0;
}

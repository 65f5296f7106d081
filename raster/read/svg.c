// SVG, through librsvg, at the size that a browser gives it as an image.
#include <math.h>
#include <string.h>

#include "raster/base/array.h"
#include "raster/base/library.h"
#include "raster/read/decoders.h"

enum { DEFAULT_WIDTH = 300, DEFAULT_HEIGHT = 150, DOTS_PER_INCH = 96 }; // those of CSS

// The few parts of librsvg's, GLib's and Cairo's stable interfaces that are used. Declaring them
// here spares the build the headers of some thirty packages.
struct rsvg_handle;
struct cairo;
struct cairo_surface;

enum { CAIRO_FORMAT_ARGB32 = 0 };

enum rsvg_unit {
    RSVG_PERCENT,
    RSVG_PX,
    RSVG_EM,
    RSVG_EX,
    RSVG_IN,
    RSVG_CM,
    RSVG_MM,
    RSVG_PT,
    RSVG_PC
};

struct rsvg_length {
    double length;
    enum rsvg_unit unit;
};

struct rsvg_rectangle {
    double x, y, width, height;
};

struct glib_error {
    uint32_t domain;
    int code;
    char *message;
};

struct rsvg_handle *rsvg_handle_new_from_data(const uint8_t *bytes, size_t length,
                                              struct glib_error **cause);
void rsvg_handle_set_dpi(struct rsvg_handle *handle, double dpi);
void rsvg_handle_get_intrinsic_dimensions(struct rsvg_handle *handle, int *has_width,
                                          struct rsvg_length *width, int *has_height,
                                          struct rsvg_length *height, int *has_view_box,
                                          struct rsvg_rectangle *view_box);
int rsvg_handle_render_document(struct rsvg_handle *handle, struct cairo *cairo,
                                const struct rsvg_rectangle *viewport, struct glib_error **cause);
void g_object_unref(struct rsvg_handle *handle);
void g_error_free(struct glib_error *cause);
struct cairo_surface *cairo_image_surface_create_for_data(uint8_t *pixels, int format, int width,
                                                          int height, int stride);
void cairo_surface_destroy(struct cairo_surface *surface);
struct cairo *cairo_create(struct cairo_surface *surface);
void cairo_destroy(struct cairo *cairo);

#define EACH_FUNCTION(DO)                                                                          \
    DO(cairo_create)                                                                               \
    DO(cairo_destroy)                                                                              \
    DO(cairo_image_surface_create_for_data)                                                        \
    DO(cairo_surface_destroy)                                                                      \
    DO(g_error_free)                                                                               \
    DO(g_object_unref)                                                                             \
    DO(rsvg_handle_get_intrinsic_dimensions)                                                       \
    DO(rsvg_handle_new_from_data)                                                                  \
    DO(rsvg_handle_render_document)                                                                \
    DO(rsvg_handle_set_dpi)

// These are process-wide, as the library is.
static struct { EACH_FUNCTION(LIBRARY_POINTER) } librsvg;

// GLib's and Cairo's functions are found through librsvg, which links to both.
static bool load_library(struct error *error) {
#define SYMBOL(name) { #name, &librsvg.name },
    const struct library_symbol symbols[] = { EACH_FUNCTION(SYMBOL) };
    return library_load(
        &(struct library){ "librsvg-2.so.2", "librsvg2-2", symbols, COUNT_OF(symbols) }, error);
}

static bool fail_with(struct glib_error *cause, struct error *error) {
    if (!cause)
        return fail(error, ERROR_INPUT, "bad SVG");
    fail(error, ERROR_INPUT, "bad SVG: %.*s", (int)strcspn(cause->message, "\n"), cause->message);
    librsvg.g_error_free(cause);
    return false;
}

// Zero for a percentage, which leaves the side open.
static double to_pixels(struct rsvg_length side) {
    static const double pixels_per_unit[] = {
        [RSVG_PX] = 1,
        [RSVG_EM] = 16,
        [RSVG_EX] = 8,
        [RSVG_IN] = DOTS_PER_INCH,
        [RSVG_CM] = DOTS_PER_INCH / 2.54,
        [RSVG_MM] = DOTS_PER_INCH / 25.4,
        [RSVG_PT] = DOTS_PER_INCH / 72.0,
        [RSVG_PC] = DOTS_PER_INCH / 6.0,
    };
    return side.unit < COUNT_OF(pixels_per_unit) ? side.length * pixels_per_unit[side.unit] : 0;
}

// CSS's default sizing: an open side follows the viewBox's shape, or else takes the default.
static struct rsvg_rectangle natural_size(struct rsvg_handle *handle) {
    int has_width, has_height, has_view_box;
    struct rsvg_length given_width, given_height;
    struct rsvg_rectangle box;
    librsvg.rsvg_handle_get_intrinsic_dimensions(handle, &has_width, &given_width, &has_height,
                                                 &given_height, &has_view_box, &box);
    double width = has_width ? to_pixels(given_width) : 0;
    double height = has_height ? to_pixels(given_height) : 0;
    const double ratio = has_view_box && box.height > 0 ? box.width / box.height : 0;
    if (width == 0 && height == 0)
        width = ratio > 0 ? fmin(DEFAULT_WIDTH, DEFAULT_HEIGHT * ratio) : DEFAULT_WIDTH;
    if (width == 0)
        width = ratio > 0 ? height * ratio : DEFAULT_WIDTH;
    if (height == 0)
        height = ratio > 0 ? width / ratio : DEFAULT_HEIGHT;
    return (struct rsvg_rectangle){ .width = fmin(fmax(round(width), 1), INT32_MAX),
                                    .height = fmin(fmax(round(height), 1), INT32_MAX) };
}

// Cairo's pixels are premultiplied words, with alpha in the highest byte.
static void convert_from_cairo(struct image *image) {
    for (uint8_t *pixel = image->pixels; pixel < image->pixels + image_bytes(image); pixel += 4) {
        uint32_t word;
        memcpy(&word, pixel, sizeof word);
        const uint8_t levels[] = { (uint8_t)(word >> 16), (uint8_t)(word >> 8), (uint8_t)word,
                                   (uint8_t)(word >> 24) };
        memcpy(pixel, levels, sizeof levels);
    }
    pixels_unpremultiply(image->pixels, image->pixels, image_bytes(image) / 4);
}

static bool draw(struct image *image, struct rsvg_handle *handle, struct error *error) {
    librsvg.rsvg_handle_set_dpi(handle, DOTS_PER_INCH);
    const struct rsvg_rectangle viewport = natural_size(handle);
    if (!image_create(image, (int)viewport.width, (int)viewport.height, error))
        return false;
    struct cairo_surface *surface = librsvg.cairo_image_surface_create_for_data(
        image->pixels, CAIRO_FORMAT_ARGB32, image->width, image->height, 4 * image->width);
    struct cairo *cairo = librsvg.cairo_create(surface);
    struct glib_error *cause = NULL;
    const bool is_drawn = librsvg.rsvg_handle_render_document(handle, cairo, &viewport, &cause);
    librsvg.cairo_destroy(cairo);
    librsvg.cairo_surface_destroy(surface);
    if (!is_drawn)
        return fail_with(cause, error);
    convert_from_cairo(image);
    return true;
}

bool is_svg(struct encoded file) {
    const bool has_byte_order_mark = file.length >= 3 && memcmp(file.bytes, "\xef\xbb\xbf", 3) == 0;
    size_t start = has_byte_order_mark ? 3 : 0;
    while (start < file.length && file.bytes[start] <= ' ')
        start++;
    if (start == file.length || file.bytes[start] != '<')
        return false;
    // An error page that was saved under an image's name may well have icons in it.
    const uint8_t *svg = memmem(file.bytes, file.length, "<svg", 4);
    return svg && !memmem(file.bytes, (size_t)(svg - file.bytes), "<html", 5);
}

// The document is given no address, so as in a browser it can refer to no other file.
bool svg_decode(struct image *image, struct encoded file, struct error *error) {
    if (!load_library(error))
        return false;
    struct glib_error *cause = NULL;
    struct rsvg_handle *handle = librsvg.rsvg_handle_new_from_data(file.bytes, file.length, &cause);
    if (!handle)
        return fail_with(cause, error);
    const bool is_drawn = draw(image, handle, error);
    librsvg.g_object_unref(handle);
    return is_drawn;
}

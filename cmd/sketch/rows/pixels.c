#include "cmd/sketch/rows/pixels.h"

#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "cmd/commands/arguments.h"
#include "cmd/commands/pixels.h"
#include "cmd/commands/types.h"
#include "render/context2d.h"
#include "render/images.h"
#include "render/texels.h"

static struct object *find_object(const struct js_call *native, js_value handle) {
    const struct bridge *bridge = native->data;
    const double id = js_to_number(native->js, js_get(native->js, handle, "id"));
    return objects_find(&bridge->objects, id, native->error);
}

struct image_source *handle_to_picture(const struct js_call *native, js_value handle) {
    struct object *object = find_object(native, handle);
    struct image_source *picture = object ? value_to_image_source(value_object(object)) : NULL;
    if (object && !picture)
        error_set(native->error, ERROR_INPUT, "%s has no pixels", object->type->name);
    return picture;
}

// An argument as a whole number that is safe to add to another. NaN is 0.
static int native_coordinate(const struct js_call *native, size_t index) {
    const double number = js_number_argument(native, index);
    return isnan(number) ? 0 : (int)fmax(-1e9, fmin(number, 1e9));
}

static struct region region_argument(const struct js_call *native, size_t first) {
    return (struct region){ native_coordinate(native, first), native_coordinate(native, first + 1),
                            native_coordinate(native, first + 2),
                            native_coordinate(native, first + 3) };
}

static struct region overlap(struct region a, struct region b) {
    const int x = MAX(a.x, b.x), y = MAX(a.y, b.y);
    return (struct region){ x, y, MAX(MIN(a.x + a.width, b.x + b.width) - x, 0),
                            MAX(MIN(a.y + a.height, b.y + b.height) - y, 0) };
}

// What has the pixels. One of `canvas` and `image` is set, or for a framebuffer neither.
struct pixel_owner {
    struct canvas *canvas;
    struct image_source *image;
    struct context2d *context; // of a 2D canvas
    struct target *target;     // unless it is an image
    struct region bounds;
};

// Flushes, and reads the first argument.
static bool begin(struct js_call *native, struct pixel_owner *owner) {
    struct call call;
    struct object *object =
        native_begin(native, &call) ? find_object(native, js_argument(native, 0)) : NULL;
    if (!object)
        return false;
    *owner = (struct pixel_owner){ 0 };
    if (value_as(value_object(object), &image_type)) {
        owner->image = handle_of(object, struct image_source);
        const struct image *image = image_source_pixels(owner->image, native->error);
        owner->bounds = (struct region){ 0, 0, image->width, image->height };
        return true;
    }
    if (value_as(value_object(object), &graphics_type)) {
        owner->canvas = handle_of(object, struct canvas);
        owner->context = canvas_context2d(owner->canvas);
        owner->target = canvas_surface(owner->canvas);
    } else if (value_as(value_object(object), &framebuffer_type)) {
        owner->target = handle_of(object, struct target);
    } else {
        return fail(native->error, ERROR_INPUT, "%s has no pixels", object->type->name);
    }
    owner->bounds = target_region(owner->target);
    return true;
}

// The second argument, if it is an array of that many bytes.
static uint8_t *array_argument(const struct js_call *native, size_t size) {
    const struct js_bytes array = js_to_bytes(native->js, js_argument(native, 1));
    if (array.data && array.size == size)
        return array.data;
    error_set(native->error, ERROR_INPUT, "the array of pixels has %zu bytes, where %zu are needed",
              array.size, size);
    return NULL;
}

static size_t pixel_count(struct region region) {
    return (size_t)region.width * (size_t)region.height;
}

static size_t pixel_bytes(const struct pixel_owner *owner) {
    return owner->target ? target_texel_bytes(owner->target) : 4;
}

// The region must lie inside the bounds.
static bool read_region(const struct pixel_owner *owner, struct region region, uint8_t *pixels,
                        struct error *error) {
    if (owner->context) {
        context2d_read_pixels(owner->context, region, pixels);
        return true;
    }
    if (owner->target)
        return target_read_texels(owner->target, region, pixels, error);
    const struct image *image = image_source_pixels(owner->image, error);
    for (int y = 0; y < region.height; y++) {
        const struct image row = { region.width, 1, pixels + 4 * (size_t)region.width * (size_t)y };
        memcpy(row.pixels, image_pixel(image, region.x, region.y + y), image_bytes(&row));
        // A browser stores an image premultiplied, so a clear pixel reads as black.
        if (!image_is_opaque(&row)) {
            pixels_premultiply(row.pixels, row.pixels, (size_t)row.width);
            pixels_unpremultiply(row.pixels, row.pixels, (size_t)row.width);
        }
    }
    return true;
}

bool native_read_pixel(struct js_call *native) {
    struct pixel_owner owner;
    if (!begin(native, &owner))
        return false;
    const struct region wanted = { native_coordinate(native, 1), native_coordinate(native, 2), 1,
                                   1 };
    uint8_t levels[4 * sizeof(float)] = { 0 };
    if (pixel_count(overlap(wanted, owner.bounds)) > 0 &&
        !read_region(&owner, wanted, levels, native->error))
        return false;
    const uint32_t packed =
        (uint32_t)levels[3] << 24 | levels[2] << 16 | levels[1] << 8 | levels[0];
    return js_return(native, js_number(native->js, packed));
}

bool native_read_pixels(struct js_call *native) {
    struct pixel_owner owner;
    if (!begin(native, &owner))
        return false;
    const size_t size = pixel_count(owner.bounds) * pixel_bytes(&owner);
    uint8_t *pixels = array_argument(native, size);
    return pixels && read_region(&owner, owner.bounds, pixels, native->error);
}

bool native_read_texels(struct js_call *native) {
    struct pixel_owner owner;
    if (!begin(native, &owner))
        return false;
    const struct region region = overlap(region_argument(native, 1), owner.bounds);
    const size_t size = pixel_count(region) * pixel_bytes(&owner);
    uint8_t *texels = memory_zeroed(MAX(size, 1), 1);
    const bool is_read = size == 0 || read_region(&owner, region, texels, native->error);
    const struct js_bytes bytes = { texels, size, pixel_bytes(&owner) > 4 ? JS_FLOAT32 : JS_UINT8 };
    native->result = js_copy_bytes(native->js, bytes);
    free(texels);
    return is_read;
}

static bool write_by_drawing(struct js_call *native, struct canvas *canvas,
                             const struct image *pixels, struct region from, struct region to) {
    struct stage *stage = &((struct bridge *)native->data)->stage;
    const float density = image_source_size(target_color(canvas_surface(canvas))).density;
    const struct rectangle box = { (float)to.x / density, (float)to.y / density,
                                   (float)to.width / density, (float)to.height / density };
    struct call call = bridge_new_call(native->data, native->error);
    struct image part;
    return image_crop(&part, pixels, from, native->error) &&
           call_give_image(&call, &part, density) &&
           draw_patch(canvas, value_to_image_source(call.result), (vec4s){ { 1, 1, 1, 1 } }, box,
                      BLEND_REPLACE, native->error) &&
           stage_release_handles(stage, native->error);
}

// Replaces the owner's pixels inside `limits` by those of an image whose corner is at x, y.
static bool write_region(struct js_call *native, const struct pixel_owner *owner,
                         const struct image *pixels, int x, int y, struct region limits) {
    const struct region covered = { x, y, pixels->width, pixels->height };
    const struct region to = overlap(overlap(covered, limits), owner->bounds);
    const struct region from = { to.x - x, to.y - y, to.width, to.height };
    if (pixel_count(to) == 0)
        return true;
    if (owner->context) {
        context2d_write_pixels(owner->context, to, image_pixel(pixels, from.x, from.y),
                               4 * (size_t)pixels->width);
        return true;
    }
    if (owner->canvas)
        return write_by_drawing(native, owner->canvas, pixels, from, to);
    if (!owner->image)
        return fail(native->error, ERROR_INPUT, "a framebuffer takes all its pixels at once");
    const struct image *image = image_source_edit(owner->image, native->error);
    for (int row = 0; image && row < to.height; row++)
        memcpy(image_pixel(image, to.x, to.y + row), image_pixel(pixels, from.x, from.y + row),
               4 * (size_t)to.width);
    return image != NULL;
}

bool native_write_pixels(struct js_call *native) {
    struct pixel_owner owner;
    if (!begin(native, &owner))
        return false;
    struct image pixels = { MAX(native_coordinate(native, 2), 0),
                            MAX(native_coordinate(native, 3), 0), NULL };
    const struct region limits = region_argument(native, 4);
    pixels.pixels = array_argument(native, image_bytes(&pixels));
    return pixels.pixels && write_region(native, &owner, &pixels, 0, 0, limits);
}

bool native_place_picture(struct js_call *native) {
    struct pixel_owner owner;
    const int x = native_coordinate(native, 2), y = native_coordinate(native, 3);
    struct image_source *source =
        begin(native, &owner) ? handle_to_picture(native, js_argument(native, 1)) : NULL;
    const struct image *pixels = source ? image_source_pixels(source, native->error) : NULL;
    if (!pixels)
        return false;
    struct image copy = source == owner.image ? image_copy(pixels) : (struct image){ 0 };
    const bool is_placed =
        write_region(native, &owner, copy.pixels ? &copy : pixels, x, y, owner.bounds);
    image_free(&copy);
    return is_placed;
}

bool native_write_texels(struct js_call *native) {
    struct pixel_owner owner;
    if (!begin(native, &owner) || !native_object(native, 0, &framebuffer_type))
        return false;
    const struct target_desc *desc = target_describe(owner.target);
    if (desc->samples > 1 || desc->format == FORMAT_RGB8)
        return js_return(native, js_boolean(native->js, false));
    const uint8_t *texels = array_argument(native, pixel_count(owner.bounds) * pixel_bytes(&owner));
    return texels && target_write_texels(owner.target, texels, native->error) &&
           js_return(native, js_boolean(native->js, true));
}

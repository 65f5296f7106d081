// What commands act upon, and the kinds of argument that several subjects read.
#pragma once

#include <math.h>

#include "cmd/api/call.h"
#include "cmd/commands/assets.h"
#include "cmd/commands/generators.h"
#include "cmd/commands/images.h"
#include "cmd/commands/sketch.h"
#include "cmd/commands/timing.h"
#include "render/color.h"
#include "render/shapes.h"

// A colour of the top level that a frame has changed, as by setAlpha().
struct changed_color {
    struct color *color;
    struct color first; // as the top level left it
};

struct stage {
    struct sketch_desc desc; // with the assets always set
    struct renderer *renderer;
    bool is_processing; // the scene calls size()
    bool makes_canvas;  // or createCanvas()

    int frame; // 0 at the top level
    double fraction;

    struct timing timing;
    struct generators generators;
    ARRAY(struct changed_color) changed_colors;
    struct videos videos;
};

// The scene's time in seconds.
double stage_time(const struct stage *stage);

// An object that stands for something of the renderer's, which owns it. A type's struct is this, or
// starts with it. A loader that runs once sets the resource's `is_lasting`.
struct handle {
    struct object object;
    struct resource *resource;
};

// For `struct geometry *geometry = handle_of(call->self.object, struct geometry)`.
#define handle_of(object, type) ((type *)((const struct handle *)(object))->resource)

// Makes the result a handle, and returns it. A null resource gives null, so that a failure to make
// one passes through: `return call_new_handle(call, &type, RESOURCE_OF(maybe_null))`.
struct handle *call_new_handle(struct call *call, const struct object_type *type,
                               struct resource *resource);

// The canvas that a command draws on: that of the graphics whose method it is, or the main one.
static inline struct canvas *call_canvas(const struct call *call) {
    return call->self.kind == VALUE_OBJECT && call->self.object->type->has_commands
               ? handle_of(call->self.object, struct canvas)
               : call->stage->renderer->canvas;
}

static inline struct style *call_style(const struct call *call) {
    return &call_canvas(call)->state.style;
}

// createCanvas() and size(): reads a width and a height from the first two arguments, lets --size
// replace them, and gives the main canvas that size.
bool call_size_canvas(const struct call *call);

// The path of the file that a text argument names: beside the scene or, for Processing, in data/.
// It lives as long as the call's result. Null on failure.
const char *call_path(const struct call *call, int index);
// That file through the cache, good for as long as the sketch. Null on failure.
struct asset *call_asset(const struct call *call, int index, const struct asset_kind *kind,
                         int variant);

// The usage of a command that takes just a colour.
#define COLOR_USAGE "color | gray, alpha | v1, v2, v3, [alpha]"

// Reads `count` arguments from `first` as one colour, in the canvas's mode: one to four numbers, a
// list of them, or a colour or text with perhaps an alpha after it.
bool call_color(const struct call *call, int first, int count, struct color *color);
// Whether it is a colour object; if so, gives it.
bool value_to_color(struct value value, struct color *color);
// lerpColor() of two texts or colours.
bool call_give_blended_color(struct call *call, struct value from, struct value to, double amount);

// Whether it is a vector; if so, gives its x, y and z.
bool value_to_vector(struct value value, double xyz[3]);
bool call_give_vector(struct call *call, double x, double y, double z);
// Reads a point from *index, as one vector or as three numbers, and steps *index past it.
bool call_point(const struct call *call, int *index, vec3s *point);

// The radians in one unit of the canvas's angle mode.
static inline double call_angle_unit(const struct call *call) {
    return call_canvas(call)->settings.uses_degrees ? M_PI / 180 : 1;
}
bool call_give_angle(struct call *call, double radians);
// Reads an angle in that mode, and gives radians.
bool call_angle(const struct call *call, int index, float *radians);
// Reads `count` points from the start, of two numbers each or, if there are enough, of three.
bool call_points(const struct call *call, int count, vec3s *points);
// Reads all of arc()'s arguments.
bool call_arc(const struct call *call, struct arc *arc);
// Reads endShape()'s first.
bool call_closes(const struct call *call, bool *closes);
// Reads how many instances to draw.
bool call_instances(const struct call *call, int index, int *count);
// Reads a number of steps, which is cut to at least `least` and refused past MAX_DETAIL.
bool call_detail(const struct call *call, int index, int least, int *detail);

// The picture of an image, a video, a framebuffer, its colour or depth, or a graphics; else null.
struct image_source *value_to_image_source(struct value value);
// The same for an argument that must be one.
struct image_source *call_image_source(const struct call *call, int index);

// A handle of a `struct geometry`: model() draws it, and any whose type has this as its base.
extern const struct object_type geometry_type;

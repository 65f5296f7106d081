// What commands act upon, and the kinds of argument that several subjects read.
#pragma once

#include <cglm/types-struct.h>

#include "cmd/commands/assets.h"
#include "cmd/commands/sketch.h"
#include "cmd/scene/command.h"
#include "render/color.h"

struct stage {
    struct sketch_desc desc; // with the assets always set
    struct renderer *renderer;
    struct canvas *canvas; // the main one; null until it is first needed
    bool is_processing;    // the scene calls size()

    int frame; // 0 at the top level
    double fraction;
};

// The canvas that a command draws on: that of the graphics whose method it is, or else the main
// one, which is made at its default size if the scene has not made it yet. Null on failure.
struct canvas *call_canvas(const struct call *call);

// The scene's time in seconds.
double stage_time(const struct stage *stage);

// The path of the file that a text argument names: beside the scene or, for Processing, in data/.
// It lives as long as the call's result. Null on failure.
const char *call_path(const struct call *call, int index);
// That file through the cache, good for as long as the sketch. Null on failure.
struct asset *call_asset(const struct call *call, int index, const struct asset_kind *kind,
                         int variant);

// Reads `count` arguments from `first` as one colour, in the canvas's mode: one to four numbers, a
// list of them, or a colour or text with perhaps an alpha after it.
bool call_color(const struct call *call, int first, int count, struct color *color);
// Whether it is a colour object; if so, gives it.
bool value_to_color(struct value value, struct color *color);
bool call_give_color(struct call *call, struct color color);

// Whether it is a vector; if so, gives its x, y and z.
bool value_to_vector(struct value value, double xyz[3]);
bool call_give_vector(struct call *call, double x, double y, double z);
// Reads a point from *index, as one vector or as three numbers, and steps *index past it.
bool call_point(const struct call *call, int *index, vec3s *point);

// Reads an angle in the canvas's angle mode, and gives radians.
bool call_angle(const struct call *call, int index, float *radians);

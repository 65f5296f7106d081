// The tables of commands, one for each file of this folder.
#pragma once

#include "cmd/api/vocabulary.h"

extern const struct subject canvas_subject, timing_subject, transforms_subject, style_subject,
    colors_subject, shapes_subject, curves_subject, vertices_subject, solids_subject,
    geometries_subject, models_subject, meshes_subject, cameras_subject, lights_subject,
    images_subject, pixels_subject, retouch_subject, videos_subject, surfaces_subject, text_subject,
    shaders_subject, maths_subject, random_subject, vectors_subject, conversions_subject,
    strings_subject, lists_subject, data_subject, tables_subject, constants_subject, page_subject;

// Their rows count only in a scene that calls size(), where they hide p5.js's of the same name.
extern const struct subject p3d_canvas_subject, p3d_view_subject, p3d_lights_subject,
    p3d_figures_subject, p3d_shapes_subject, p3d_shaders_subject;

// What plain values have after a dot.
extern const struct object_type number_type, text_type, list_type, record_type;

const struct vocabulary *vocabulary_of(bool is_processing);

// For a row that wraps another subject's. Null if there is none.
static inline const struct command *subject_find(const struct subject *subject, const char *name) {
    return rows_find(subject->commands, name);
}

// Hands the call to the row `name` of one of p5.js's subjects.
bool call_as_p5(struct call *call, const struct subject *subject, const char *name);

// For a row that has nothing to do.
bool run_nothing(struct call *call);
// For a toString() method.
bool run_to_text(struct call *call);

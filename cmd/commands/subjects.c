#include "cmd/commands/subjects.h"
#include "cmd/api/call.h"

// Processing's come first, to hide p5.js's rows. The manual has them last.
enum { PROCESSING_SUBJECTS = 6 };
static const struct subject *const subjects[] = {
    &p3d_canvas_subject,  &p3d_view_subject,
    &p3d_lights_subject,  &p3d_figures_subject,
    &p3d_shapes_subject,  &p3d_shaders_subject,
    &canvas_subject,      &timing_subject,
    &transforms_subject,  &style_subject,
    &colors_subject,      &shapes_subject,
    &curves_subject,      &vertices_subject,
    &solids_subject,      &geometries_subject,
    &models_subject,      &meshes_subject,
    &cameras_subject,     &lights_subject,
    &images_subject,      &pixels_subject,
    &retouch_subject,     &videos_subject,
    &surfaces_subject,    &text_subject,
    &shaders_subject,     &maths_subject,
    &random_subject,      &vectors_subject,
    &conversions_subject, &strings_subject,
    &lists_subject,       &data_subject,
    &tables_subject,      &constants_subject,
    &page_subject,        NULL,
};

static const struct object_type *const plain_types[VALUE_OBJECT] = {
    [VALUE_NUMBER] = &number_type,
    [VALUE_TEXT] = &text_type,
    [VALUE_LIST] = &list_type,
    [VALUE_RECORD] = &record_type,
};

const struct vocabulary *vocabulary_of(bool is_processing) {
    static const struct vocabulary processing = { subjects, .plain_types = plain_types };
    static const struct vocabulary p5 = {
        subjects + PROCESSING_SUBJECTS,
        plain_types,
        &processing,
        "Processing's, and needs a scene that starts with size(width, height, P3D)",
    };
    return is_processing ? &processing : &p5;
}

bool call_as_p5(struct call *call, const struct subject *subject, const char *name) {
    struct call inner = *call;
    struct command row = *subject_find(subject, name);
    row.name = call->command->name; // messages are about the call that the scene made
    row.usage = call->command->usage;
    inner.command = &row;
    return row.run(&inner) && call_give(call, inner.result);
}

bool run_nothing(struct call *call) {
    (void)call;
    return true;
}

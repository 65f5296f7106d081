#include "cmd/commands/subjects.h"

// After the first, in the order of the manual.
static const struct subject *const subjects[] = {
    &processing_subject, &canvas_subject,      &timing_subject,     &transforms_subject,
    &style_subject,      &colors_subject,      &shapes_subject,     &curves_subject,
    &vertices_subject,   &solids_subject,      &geometries_subject, &models_subject,
    &meshes_subject,     &cameras_subject,     &lights_subject,     &images_subject,
    &pixels_subject,     &retouch_subject,     &videos_subject,     &surfaces_subject,
    &text_subject,       &shaders_subject,     &maths_subject,      &chance_subject,
    &vectors_subject,    &conversions_subject, &strings_subject,    &lists_subject,
    &data_subject,       &constants_subject,   &page_subject,       NULL,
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
        subjects + 1,
        plain_types,
        &processing_subject,
        "Processing's, and needs a scene that starts with size(width, height, P3D)",
    };
    return is_processing ? &processing : &p5;
}

bool run_nothing(struct call *call) {
    (void)call;
    return true;
}

#include "cmd/sketch/rows/subjects.h"

#include "cmd/sketch/rows/canvases.h"

const struct subject *const sketch_subjects[] = {
    &sketch_canvases_subject,
    NULL,
};

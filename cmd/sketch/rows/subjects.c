#include "cmd/sketch/rows/subjects.h"

#include "cmd/sketch/rows/cameras.h"
#include "cmd/sketch/rows/canvases.h"
#include "cmd/sketch/rows/context2d.h"
#include "cmd/sketch/rows/context2d_paths.h"
#include "cmd/sketch/rows/context2d_state.h"
#include "cmd/sketch/rows/geometries.h"
#include "cmd/sketch/rows/images.h"
#include "cmd/sketch/rows/switches.h"
#include "cmd/sketch/rows/version2.h"

const struct subject *const sketch_subjects[] = {
    &sketch_cameras_subject,         &sketch_canvases_subject,
    &sketch_context2d_subject,       &sketch_context2d_paths_subject,
    &sketch_context2d_state_subject, &sketch_geometries_subject,
    &sketch_images_subject,          &sketch_switches_subject,
    &sketch_version2_subject,        NULL,
};

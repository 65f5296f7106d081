#include "cmd/sketch/rows/context2d.h"

const struct js_function context2d_natives[] = { { 0 } };

static const struct command commands[] = { { 0 } };

const struct subject sketch_context2d_subject = { "The 2D context", .commands = commands };

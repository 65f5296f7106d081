#include "cmd/sketch/rows/images.h"

const struct js_function images_natives[] = { { 0 } };

static const struct command commands[] = { { 0 } };

const struct subject sketch_images_subject = { "Images", .commands = commands };

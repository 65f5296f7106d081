#include "cmd/commands/subjects.h"

static const struct command commands[] = {
    { 0 },
};

const struct subject meshes_subject = { .title = "Meshes", .commands = commands };

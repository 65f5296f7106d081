#include "cmd/commands/subjects.h"

static const struct command commands[] = {
    { 0 },
};

const struct subject shaders_subject = { .title = "Shaders", .commands = commands };

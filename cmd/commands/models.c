#include "cmd/commands/subjects.h"

static const struct command commands[] = {
    { 0 },
};

const struct subject models_subject = { .title = "Models", .commands = commands };

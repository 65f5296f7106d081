#include "cmd/commands/subjects.h"

static const struct command commands[] = {
    { 0 },
};

const struct subject processing_subject = { .title = "Processing", .commands = commands };

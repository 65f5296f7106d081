#include "cmd/commands/subjects.h"

static const struct command commands[] = {
    { 0 },
};

const struct subject text_subject = { .title = "Text", .commands = commands };

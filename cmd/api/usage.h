// What a row's usage says: how many arguments it takes, and what they are called.
#pragma once

#include "cmd/api/command.h"

// Bit n is set if n arguments are right. The last bit stands for all greater counts too.
struct signature {
    uint64_t plain, with_block;
};

struct signature usage_signature(const char *usage);
bool signature_allows(struct signature signature, size_t count, bool has_block);

// Fails with what is wrong with such a call, and the right forms.
bool usage_refuse(const struct command *command, size_t count, bool has_block, struct error *error);

// The name of argument `index` of `count`, or "" if the forms that fit do not agree on one.
struct phrase usage_argument_name(const char *usage, int count, int index);

// Adds each form as a scene would write it, with `separator` between them.
void usage_write(struct buffer *out, const struct command *command, const char *separator);

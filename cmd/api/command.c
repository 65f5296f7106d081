#include "cmd/api/command.h"

#include <string.h>

const struct command *rows_find(const struct command *rows, const char *name) {
    for (; rows && rows->name; rows++)
        if (strcmp(rows->name, name) == 0)
            return rows;
    return NULL;
}

void suggestion_offer_rows(struct suggestion *suggestion, const struct command *rows) {
    for (; rows && rows->name; rows++)
        if (!rows->refusal)
            suggestion_offer(suggestion, rows->name);
}

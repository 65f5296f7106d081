// How many frames a program lasts, where that depends on when it stops.
#pragma once

#include "cmd/job/player.h"

struct length {
    int frames;
    bool is_assumed; // the program may yet stop sooner, and the output is then written again
};

// The player has been started, and may be run further. The output's format may still be null.
bool length_find(struct length *length, struct player *player, const struct options *options,
                 const struct output_desc *output, struct error *error);

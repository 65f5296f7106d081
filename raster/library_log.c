#include "raster/library_log.h"

#include <stdatomic.h>

static atomic_bool is_allowed;

void chatter_allow(void) {
    is_allowed = true;
}

bool chatter_is_allowed(void) {
    return is_allowed;
}

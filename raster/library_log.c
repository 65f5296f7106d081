#include "raster/library_log.h"

#include <stdatomic.h>

static atomic_bool is_enabled;

void library_log_enable(void) {
    is_enabled = true;
}

bool library_log_is_enabled(void) {
    return is_enabled;
}

// What libpng, libjpeg and libav have to say along the way, which only -v shows.
#pragma once

#include <stdbool.h>

// Lets them write to standard error. It holds for the whole process, as libav's own setting does,
// and comes before the first file is read or written.
void library_log_enable(void);
bool library_log_is_enabled(void);

// Whether libpng, libjpeg and FFmpeg may write their own messages to standard error, as under -v.
#pragma once

#include <stdbool.h>

// Call it before the first file is read or written. It holds for the whole process, as FFmpeg's
// own setting does.
void library_log_enable(void);
bool library_log_is_enabled(void);

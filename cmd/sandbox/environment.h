// The environment variables of a confined process.
#pragma once

#include <stdbool.h>

// Removes all but the settings of p5render and its libraries, and erases their text from memory.
void environment_scrub(void);

// Mesa's shader cache holds machine code, so a confined process must not share one with programs
// that are not. This points Mesa at a folder of its own and returns that for the caller to free. It
// turns the cache off, and returns null, if none is wanted or the folder cannot be made.
char *environment_isolate_shader_cache(bool is_wanted);

// GLSL as somebody wrote it, and where it came from.
#pragma once

#include "raster/base/files.h"

enum glsl_stage { STAGE_VERTEX, STAGE_FRAGMENT, STAGE_COUNT };

// It borrows its strings.
struct glsl_source {
    const char *path; // for messages, and the file that #include "name" looks beside
    const char *text; // UTF-8 with LF line ends
    int line, column; // where the text starts, if it is only a part of that file; otherwise 0
    bool is_builtin;  // ours: GLSL ES 3.00, even with no #version line
};

// One stage of a program.
struct glsl_stage_desc {
    struct glsl_source source;
    const struct glsl_source *hooks; // what `#include <hooks>` stands for, in order
    size_t hook_count;
};

struct program_desc {
    struct glsl_stage_desc stages[STAGE_COUNT];
    const char *defines; // lines of "#define NAME value\n" that both stages see; may be null
    bool is_desktop;     // a source with no #version is desktop GLSL, as Processing takes it
    struct files *files; // for #include "name"; null refuses those
};

// The file shaders/NAME that is built into the program. Its text is null if there is none.
struct glsl_source glsl_builtin(const char *name);

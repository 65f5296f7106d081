// GLSL as somebody wrote it, and where it came from.
#pragma once

#include <stddef.h>

enum glsl_stage { STAGE_VERTEX, STAGE_FRAGMENT, STAGE_COUNT };

// It borrows its strings.
struct glsl_source {
    const char *path; // for messages, and the file that #include "name" looks beside
    const char *text; // UTF-8 with LF line ends
    int line, column; // where the text starts, if it is only a part of that file; otherwise 0
};

// One stage of a program.
struct glsl_stage_desc {
    struct glsl_source source;
    const struct glsl_source *hooks; // what `#include <hooks>` stands for, in order
    size_t hook_count;
};

// The file shaders/NAME that is built into the program. Its text is null if there is none.
struct glsl_source glsl_builtin(const char *name);

// Unprocessed GLSL source and its origin, and the description of a program to translate.
#pragma once

#include "raster/base/files.h"

enum glsl_stage { STAGE_VERTEX, STAGE_FRAGMENT, STAGE_COUNT };

static inline const char *glsl_stage_name(enum glsl_stage stage) {
    return stage == STAGE_VERTEX ? "vertex" : "fragment";
}

// Maps offsets in GLSL that is embedded in another file to places there. Embed it as a first
// member.
struct glsl_origin {
    // Leaves `place` unchanged if the offset cannot be mapped. May be null.
    void (*locate)(const struct glsl_origin *self, size_t offset, struct place *place);
};

extern const struct glsl_origin glsl_unknown_origin;

// It borrows all that it points to.
struct glsl_source {
    const char *path; // for messages, and the file that #include "name" looks beside
    const char *text; // UTF-8 with LF line ends
    const struct glsl_origin *origin; // null if the text is the whole of that file
    bool is_builtin;                  // from shaders/, so GLSL ES 3.00 even with no #version line
};

// One stage of a program.
struct glsl_stage_desc {
    struct glsl_source source;
    // These replace `#include <hooks>`, in order. Without that line they go before main().
    const struct glsl_source *hooks;
    size_t hook_count;
};

// The attributes and uniforms that a browser would report as active.
struct glsl_usage {
    struct buffer names; // of attributes and uniforms, with spaces between
    bool has_sampler;
};

struct program_desc {
    struct glsl_stage_desc stages[STAGE_COUNT];
    const char *defines;       // lines of "#define NAME value\n" that both stages see; may be null
    bool is_desktop;           // a source with no #version is desktop GLSL, as Processing takes it
    struct files *files;       // for #include "name"; null refuses those
    struct buffer *transcript; // if set, every text that is read is added to it
    struct glsl_usage *usage;  // if set, it is filled in
};

// The file shaders/NAME that is built into the program. Its text is null if there is none.
struct glsl_source glsl_builtin(const char *name);

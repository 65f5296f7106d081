// A translation unit, which is one shader stage, and the passes that rewrite it, in their order.
#pragma once

#include "raster/base/files.h"
#include "render/glsl/tokens.h"

struct glsl_unit {
    enum glsl_stage stage;
    int version;     // from #version; 0 without one
    bool is_desktop; // written for desktop GL, not for GL ES or WebGL

    struct arena arena;
    struct glsl_tokens extensions; // a line for each #extension that the driver is to see
    struct glsl_tokens tokens;     // the last is a GLSL_END
};

// Carries out every directive, so that the later passes see just what the compiler would.
bool glsl_preprocess(struct glsl_unit *unit, const struct program_desc *desc, struct error *error);

// These three refuse what would exhaust the driver's stack or memory. They need paired brackets.
bool glsl_check_depth(const struct glsl_unit *unit, struct error *error);
bool glsl_check_storage(struct glsl_unit *unit, struct error *error);
bool glsl_check_inlining(const struct glsl_unit *unit, struct error *error);

// Renames the author's functions, main() too, since GLSL ES 3 forbids redefining built-ins.
// This pass and glsl_initialize() need paired brackets.
void glsl_rename_functions(struct glsl_unit *unit);

// Rewrites older and desktop GLSL as the newest GLSL ES, and removes precision qualifiers.
void glsl_modernize(struct glsl_unit *unit, struct error *error);

// Zero-initialises variables, and moves the non-constant initialisers of globals into a new main().
bool glsl_initialize(struct glsl_unit *unit, struct error *error);

// Has the driver limit the lengths that glsl_check_storage() could not work out.
void glsl_guard_lengths(struct glsl_unit *unit);
// Rewords the driver's error at `token` if that limit caused it.
void glsl_explain_guard(const struct glsl_token *token, struct error *error);

// Replaces the unit's tokens with a pass's output, and takes ownership of that.
static inline void glsl_unit_replace(struct glsl_unit *unit, struct glsl_tokens tokens) {
    array_free(&unit->tokens.list);
    unit->tokens = tokens;
}

static inline void glsl_unit_free(struct glsl_unit *unit) {
    arena_free(&unit->arena);
    array_free(&unit->extensions.list);
    array_free(&unit->tokens.list);
}

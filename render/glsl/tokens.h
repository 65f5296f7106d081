// GLSL as tokens. Each remembers where its author wrote it, however it is moved or rewritten.
#pragma once

#include <ctype.h>
#include <string.h>

#include "raster/base/arena.h"
#include "raster/base/array.h"
#include "raster/base/error.h"
#include "render/glsl/source.h"

enum {
    MAX_SHADER_TOKENS = 2 * 1000 * 1000, // in one stage, after macro expansion
    MAX_SHADER_TOKEN_BYTES = 1024,       // as in GLSL ES itself
};

// The prefix of every generated or renamed identifier. It is stripped from what users see.
#define GLSL_PREFIX "p5r_"
// A uniform with an initial value becomes two: its value, and a bool for whether that was given.
#define GLSL_VALUE_PREFIX GLSL_PREFIX GLSL_PREFIX
#define GLSL_GIVEN_PREFIX GLSL_PREFIX "given_"

// A float uniform that is added to gl_FragCoord.y: the first row of the tile that is being drawn.
#define GLSL_TILE_ROW GLSL_PREFIX "tile_row"

#define GLSL_PRECISIONS "lowp mediump highp"

enum glsl_kind {
    GLSL_END,
    GLSL_NAME,
    GLSL_NUMBER,
    GLSL_SYMBOL,
    GLSL_STRAY, // a character that GLSL does not have
    GLSL_CODE,  // generated GLSL of any length
};

struct glsl_token {
    const char *text;
    const struct glsl_source *source;
    const char *at; // in the source's text; for a macro's expansion, where it was invoked
    enum glsl_kind kind;
    int span;                // the distance to the closing bracket, after glsl_pair_brackets()
    int declared_numbers;    // on the name of an array or a struct, after glsl_check_storage()
    bool has_unknown_length; // on the `[` of a declaration, likewise
    bool starts_line, follows_space;
    bool never_expands; // it came from the expansion of the macro of the same name
};

struct glsl_tokens {
    ARRAY(struct glsl_token) list;
};

// The tokens from `first` up to but not including `end`.
struct glsl_range {
    const struct glsl_token *first, *end;
};

// Adds the source's tokens, and then a GLSL_END. They point to the source and into the arena.
bool glsl_lex(const struct glsl_source *source, struct arena *arena, struct glsl_tokens *tokens,
              struct error *error);

// Sets each `span`, so that later passes can step over brackets and rely on their being closed.
bool glsl_pair_brackets(struct glsl_tokens *tokens, struct error *error);

static inline bool glsl_is_name_character(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static inline bool glsl_is(const struct glsl_token *token, const char *text) {
    return token->text[0] == text[0] && strcmp(token->text, text) == 0;
}

// The token after this one, or after its partner if it opens a bracket.
static inline const struct glsl_token *glsl_skip(const struct glsl_token *token) {
    return token + token->span + 1;
}

static inline struct glsl_range glsl_all(const struct glsl_tokens *tokens) {
    const struct glsl_token *first = tokens->list.items;
    return (struct glsl_range){ first, first ? first + tokens->list.count : NULL };
}

// The first token with that text, or null.
const struct glsl_token *glsl_find(const struct glsl_tokens *tokens, const char *text);

void glsl_append(struct glsl_tokens *tokens, struct glsl_range range);
// Adds generated GLSL. Errors in it are reported at `cause`.
void glsl_append_code(struct glsl_tokens *tokens, struct arena *arena,
                      const struct glsl_token *cause, const char *format, ...) PRINTF_LIKE(4);

// Formats text into the arena.
char *glsl_format(struct arena *arena, const char *format, ...) PRINTF_LIKE(2);

// Finds the token's place in its author's file, or leaves `place` alone.
void glsl_locate(const struct glsl_token *token, struct place *place);
// Sets the error's place to the token's, and returns false.
bool glsl_place_error(const struct glsl_token *token, struct error *error);
#define glsl_fail(token, error, ...)                                                               \
    (error_set(error, __VA_ARGS__), glsl_place_error(token, error), error_false())

// Cuts a scene's text into tokens, one at a time.
#pragma once

#include "cmd/api/source.h"
#include "cmd/scene/symbols.h"

enum token_kind {
    TOKEN_END,
    TOKEN_NAME, // keywords too
    TOKEN_NUMBER,
    TOKEN_TEXT,
    TOKEN_TEMPLATE, // a piece of `...` that ends in "${"

    // Marks, longer spellings before those that they start with.
    TOKEN_RANGE_INCLUDING,
    TOKEN_IDENTICAL,
    TOKEN_NOT_IDENTICAL,
    TOKEN_RANGE,
    TOKEN_EQUAL,
    TOKEN_NOT_EQUAL,
    TOKEN_AT_MOST,
    TOKEN_AT_LEAST,
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_POWER,
    TOKEN_LESS,
    TOKEN_GREATER,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_REMAINDER,
    TOKEN_NOT,
    TOKEN_ASSIGN,
    TOKEN_QUESTION,
    TOKEN_COLON,
    TOKEN_SEMICOLON,
    TOKEN_DOT,
    TOKEN_OPEN_SQUARE,
    TOKEN_CLOSE_SQUARE,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_OPEN_ROUND,
    TOKEN_CLOSE_ROUND,
    TOKEN_COMMA,
    TOKEN_KIND_COUNT,
};

struct token {
    enum token_kind kind;
    bool starts_line;
    struct span span;
    struct symbol *symbol; // of a name
    struct value value;    // of a number or a text
};

struct lexer {
    const struct source *source;
    struct symbols *symbols;
    struct arena *arena; // for texts
    struct error *error;

    const char *at;
    struct token token;
    struct buffer scratch; // the owner frees it
};

// Reads the next token.
bool lexer_next(struct lexer *lexer);
// Instead of that, at the "}" of a "${": reads the template's next piece.
bool lexer_resume_template(struct lexer *lexer);

// How a mark is written.
const char *token_spelling(enum token_kind mark);

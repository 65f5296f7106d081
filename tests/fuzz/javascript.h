// Runs a check of the built-in JavaScript on each input.
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cmd/sketch/builtins.h"

// The engine keeps pointers in its own heap, where LeakSanitizer does not look.
int __lsan_is_turned_off(void);
int __lsan_is_turned_off(void) {
    return 1;
}

static struct js *js;
static js_value check;

static void start(const char *source) {
    struct error error = { 0 };
    js_value require, make;
    js = js_open(NULL, &error);
    if (!js || !builtins_open(js, js_object(js), &require, &error) ||
        !js_evaluate(js, (struct js_script){ "check", source, strlen(source) }, &make) ||
        !js_invoke(js, make, &require, 1, &check))
        abort();
    js_retain(js, check);
}

// `source` is a function from `require` to the check, which throws if a text breaks a rule.
static inline int check_text(const char *source, const uint8_t *bytes, size_t length) {
    if (!js)
        start(source);
    js_value thrown, text = js_string_of(js, (const char *)bytes, length);
    if (!js_invoke(js, check, &text, 1, &thrown)) {
        fprintf(stderr, "%s\n", js_to_string(js, thrown));
        abort();
    }
    return 0;
}

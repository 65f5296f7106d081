#include "cmd/scene/syntax_hints.h"

#include <string.h>

#include "raster/base/memory.h"

struct syntax_hint {
    const char *spellings; // parted by spaces
    const char *advice;
};

static const struct syntax_hint operators[] = {
    { "=>",
      "a scene has no arrow functions: write define name(a, b) = value, [for x in list: value], "
      "for x in list { ... }, or give the command a block, as in buildGeometry { ... }" },
    { "++ += -= *= /= %=", ADVICE_ON_ASSIGNING },
    { "...", "a scene has no '...': a range is 0..10 or 0..=10, and concat(a, b) joins lists" },
    { "^", "a scene has no '^': write a power as a ** b" },
    { "<< >>", "a scene has no bit operators: multiply or divide by 2 ** n" },
    { "\u2212 \u2013 \u2014", "this dash is not a minus sign: type a plain '-'" },
    { "\u00d7", "write a product with '*'" },
};

static const struct syntax_hint words[] = {
    { "function void", "a scene has no 'function': write define name(a, b) { ... } to draw, or "
                       "define name(a, b) = value to compute" },
    { "var int float double boolean String color PImage PShader PShape PFont PGraphics final",
      "bind a name with 'let', and no type: let size = 10" },
    { "PVector",
      "a scene has no PVector: write let v = createVector(x, y, z), and p5.Vector.add(a, b) "
      "for the static forms" },
    { "while do", "every loop has a known length: " ADVICE_ON_LOOPS },
    { "return", "a scene has no 'return': write define name(a, b) = value, choosing with "
                "a ? b : c" },
    { "break continue", "a loop cannot be left early: put the rest of its body in if ... { }" },
    { "switch case", "a scene has no 'switch': write if a { ... } else if b { ... }" },
    { "new", "a scene has no 'new': write createVector(x, y, z) for a vector, createMesh({ ... }) "
             "for a p5.Geometry, or a record such as { x: 1 }" },
    { "class this", "a scene has no classes: keep data in records such as { x: 1 }, and draw them "
                    "with define name(item) { ... }" },
    { "Math", "a scene has no 'Math.': write sin(x), floor(x), PI and so on by themselves" },
    { "parseInt parseFloat Number", "read a number from a text with int(text) or float(text)" },
    { "console", "a scene has no 'console': write print(value)" },
    { "null undefined", "a scene has no null or undefined: use false, 0 or an empty list" },
    { "await async", "nothing needs waiting for: loaders return what they load at once" },
    { "import export require", "a scene is one file: it can load data with loadJSON(path)" },
    { "setup preload", ADVICE_ON_SETUP },
    { "Array", "build a list as [for i in 0..n: value]" },
    { "Date", "nothing in a scene depends on a clock: use 'time', or pass a date in as a param" },
    { "window document", "there is no page: the canvas's size is 'width' by 'height'" },
    { "and or not", "write 'and', 'or' and 'not' as &&, || and !" },
};

static const struct syntax_hint methods[] = {
    { "map filter reduce find fill", "a scene has no functions to pass: build a list as "
                                     "[for item in list if condition: value]" },
    { "forEach", ADVICE_ON_LOOPS },
    { "push pop shift unshift splice", "a list never changes: build it as [for i in 0..n: value], "
                                       "or make a longer one with append(list, value)" },
};

// `length` is that of `text`; or, if zero, it takes that of the spelling which `text` starts with.
static const char *find(const struct syntax_hint *hints, size_t count, const char *text,
                        size_t *length) {
    for (size_t i = 0; i < count; i++) {
        for (const char *at = hints[i].spellings; *at; at += strspn(at, " ")) {
            const size_t size = strcspn(at, " ");
            if (*at == *text && (!*length || *length == size) && strncmp(at, text, size) == 0) {
                *length = size;
                return hints[i].advice;
            }
            at += size;
        }
    }
    return NULL;
}

const char *syntax_hint_for_operator(const char *text, size_t *length) {
    *length = 0;
    return find(operators, COUNT_OF(operators), text, length);
}

const char *syntax_hint_for_word(const char *word) {
    return find(words, COUNT_OF(words), word, &(size_t){ strlen(word) });
}

const char *syntax_hint_for_method(const char *name) {
    return find(methods, COUNT_OF(methods), name, &(size_t){ strlen(name) });
}

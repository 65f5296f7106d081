// Drivers allocate whatever a declaration asks for, so the sizes of variables are added up first.
#include <math.h>

#include "raster/base/limits.h"
#include "raster/base/words.h"
#include "render/glsl/condition.h"
#include "render/glsl/declaration.h"
#include "render/glsl/scope.h"
#include "render/glsl/unit.h"

enum {
    MAX_STORED_NUMBERS = 256 * 1024, // in all the arrays and structs of a stage
    // The driver holds an array to this length if only it can work out the length.
    MAX_UNKNOWN_LENGTH = 16384,
    ASSUMED_LENGTH = 256, // what such an array counts as here
};

static const char GUARD_MARK[] = "[/* guarded */";

struct storage_walk {
    struct glsl_unit *unit;
    struct glsl_scope scope;
    double total;
    int member_depth; // of the deepest member so far of the struct that is being read
    struct error *error;
};

static struct glsl_token *editable(const struct storage_walk *walk,
                                   const struct glsl_token *token) {
    return walk->unit->tokens.list.items + (token - walk->unit->tokens.list.items);
}

// Works out an expression of whole numbers and of constants whose values are known.
static bool evaluate(struct storage_walk *walk, struct glsl_range range, int32_t *value) {
    struct glsl_tokens numbers = { 0 };
    bool is_known = true;
    for (const struct glsl_token *token = range.first; is_known && token < range.end; token++) {
        if (glsl_is(token, "int"))
            continue;
        struct glsl_token copy = *token;
        if (token->kind == GLSL_NAME) {
            const struct glsl_binding *constant = glsl_scope_find(&walk->scope, token->text);
            copy.text = constant ? constant->value : NULL;
            copy.kind = GLSL_NUMBER;
        }
        // Unsigned arithmetic wraps differently, and is left to the driver.
        is_known = copy.text && (range.end - range.first == 1 || !strpbrk(copy.text, "uU"));
        array_push(&numbers.list, copy);
    }
    is_known = is_known && glsl_evaluate(glsl_all(&numbers), value);
    array_free(&numbers.list);
    return is_known;
}

// An array with empty brackets takes its length from its initialiser, and so counts as one.
static double count_elements(struct storage_walk *walk, struct glsl_range sizes) {
    double count = 1;
    for (const struct glsl_token *open = sizes.first; open < sizes.end; open = glsl_skip(open)) {
        int32_t length = 1;
        if (open->span > 1 &&
            !evaluate(walk, (struct glsl_range){ open + 1, open + open->span }, &length)) {
            editable(walk, open)->has_unknown_length = true;
            length = ASSUMED_LENGTH;
        }
        count *= fmax(1, length);
    }
    return count;
}

// The numbers in one value of a type, where a sampler counts as one.
static double type_size(const struct storage_walk *walk, const char *name) {
    name += has_prefix(name, "dvec") || has_prefix(name, "dmat");
    if (!glsl_is_plain_type(name)) {
        const struct glsl_binding *type = glsl_scope_find(&walk->scope, name);
        return type && type->kind == BINDING_STRUCT ? type->size : 1;
    }
    const char *digits = strpbrk(name, "234");
    const int columns = digits ? *digits - '0' : 1;
    return has_prefix(name, "mat") ? columns * (name[strlen(name) - 1] - '0') : columns;
}

static void bind_variable(struct storage_walk *walk, const struct glsl_specifier *specifier,
                          const struct glsl_declarator *declarator) {
    struct glsl_binding binding = { declarator->name->text, .kind = BINDING_VARIABLE };
    int32_t value = 0;
    if (glsl_has_qualifier(specifier, "const") &&
        words_include("int uint", specifier->type->text) &&
        evaluate(walk, declarator->value, &value))
        binding.value = glsl_format(&walk->unit->arena, "%d%s", value,
                                    glsl_is(specifier->type, "uint") ? "u" : "");
    glsl_scope_add(&walk->scope, binding);
}

// Where a declaration stands. Only variables add to the total.
enum place_kind { AMONG_VARIABLES, AMONG_PARAMETERS, AMONG_MEMBERS };

static bool walk_range(struct storage_walk *walk, struct glsl_range range, enum place_kind place,
                       double *size);

static bool walk_inside(struct storage_walk *walk, const struct glsl_token *open,
                        enum place_kind place, double *size) {
    return walk_range(walk, (struct glsl_range){ open + 1, open + open->span }, place, size);
}

static bool add_variable(struct storage_walk *walk, const struct glsl_token *name, double size,
                         enum place_kind place) {
    enum { MAX_PLAIN_SIZE = 16 };
    if (size > MAX_STORED_NUMBERS)
        return glsl_fail(name, walk->error, ERROR_LIMIT,
                         "'%s' holds %.6g numbers, over a shader's limit of %d; a texture can hold "
                         "more",
                         name->text, size, MAX_STORED_NUMBERS);
    if (place != AMONG_VARIABLES || size <= MAX_PLAIN_SIZE)
        return true;
    editable(walk, name)->declared_numbers = (int)size;
    walk->total += size;
    return walk->total <= MAX_STORED_NUMBERS ||
           glsl_fail(name, walk->error, ERROR_LIMIT,
                     "with '%s' the shader's arrays are over the limit of %d numbers", name->text,
                     MAX_STORED_NUMBERS);
}

static bool walk_struct(struct storage_walk *walk, const struct glsl_specifier *specifier) {
    struct glsl_binding binding = { specifier->type->text, .kind = BINDING_STRUCT };
    const int outer_depth = walk->member_depth;
    walk->member_depth = 0;
    if (!walk_inside(walk, specifier->members, AMONG_MEMBERS, &binding.size))
        return false;
    binding.depth = walk->member_depth + 1;
    walk->member_depth = outer_depth;
    glsl_scope_add(&walk->scope, binding);
    return binding.depth <= MAX_NESTING ||
           glsl_fail(specifier->type, walk->error, ERROR_LIMIT,
                     "structs are nested over the limit of %d deep", MAX_NESTING);
}

// Moves `next` past the declarators, and adds their sizes to `size`. A function's name is read as a
// variable of its result's type.
static bool walk_declaration(struct storage_walk *walk, const struct glsl_specifier *specifier,
                             enum place_kind place, const struct glsl_token **next, double *size) {
    if (specifier->members && !walk_struct(walk, specifier))
        return false;
    const struct glsl_binding *type = glsl_scope_find(&walk->scope, specifier->type->text);
    if (type && type->depth > walk->member_depth)
        walk->member_depth = type->depth;
    const double each =
        type_size(walk, specifier->type->text) * count_elements(walk, specifier->sizes);
    *next = specifier->sizes.end;
    for (struct glsl_declarator d = glsl_first_declarator(specifier); d.name;
         d = glsl_next_declarator(&d)) {
        const double numbers = each * count_elements(walk, d.sizes);
        const bool is_function = glsl_is(d.name + 1, "(");
        if (!add_variable(walk, d.name, numbers, is_function ? AMONG_PARAMETERS : place))
            return false;
        if (place != AMONG_MEMBERS && !is_function)
            bind_variable(walk, specifier, &d);
        *size += numbers;
        *next = d.value.end;
        if (place == AMONG_PARAMETERS)
            break;
    }
    return true;
}

static bool walk_range(struct storage_walk *walk, struct glsl_range range, enum place_kind place,
                       double *size) {
    const struct glsl_binding *outer = walk->scope.latest;
    const bool is_global = range.first == walk->unit->tokens.list.items;
    bool fits = true;
    for (const struct glsl_token *token = range.first; fits && token < range.end;) {
        struct glsl_specifier specifier;
        if (token->span) {
            const bool has_parameters = is_global && glsl_is(token, "(");
            fits = walk_inside(walk, token, has_parameters ? AMONG_PARAMETERS : AMONG_VARIABLES,
                               &(double){ 0 });
            token = glsl_skip(token);
        } else if (glsl_read_specifier(token, &specifier)) {
            fits = walk_declaration(walk, &specifier, place, &token, size);
        } else {
            token = specifier.qualifiers.end > token ? specifier.qualifiers.end : token + 1;
        }
    }
    glsl_scope_leave(&walk->scope, outer);
    return fits;
}

bool glsl_check_storage(struct glsl_unit *unit, struct error *error) {
    struct storage_walk walk = { unit, .scope.arena = &unit->arena, .error = error };
    const struct glsl_range all = { unit->tokens.list.items, &array_last(&unit->tokens.list) };
    const bool fits = walk_range(&walk, all, AMONG_VARIABLES, &(double){ 0 });
    glsl_names_free(&walk.scope.names);
    return fits;
}

// [n] becomes [int(n) > MAX ? -1 : int(n)], which the driver refuses if it is too long.
void glsl_guard_lengths(struct glsl_unit *unit) {
    array_each (open, &unit->tokens.list) {
        if (!open->has_unknown_length)
            continue;
        struct buffer length = { 0 };
        struct glsl_token *close = open + 1;
        for (int depth = 1; close->kind != GLSL_END; close++) {
            depth += glsl_is(close, "[") - glsl_is(close, "]");
            if (depth == 0)
                break;
            buffer_format(&length, "%s ", close->text);
        }
        open->text = glsl_format(&unit->arena, "%s int(%s) > %d ? -1 : int(", GUARD_MARK,
                                 length.data, MAX_UNKNOWN_LENGTH);
        if (close->kind != GLSL_END)
            close->text = ")]";
        buffer_free(&length);
    }
}

void glsl_explain_guard(const struct glsl_token *token, struct error *error) {
    if (has_prefix(token->text, GUARD_MARK) && strstr(error->message, "> 0"))
        error_set(error, ERROR_LIMIT,
                  "an array whose length is not plain integer arithmetic has 1 to %d elements",
                  MAX_UNKNOWN_LENGTH);
}

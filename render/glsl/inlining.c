// GLSL has no call stack, so a driver copies a function to each place that calls it. Forty
// functions that each call the last twice would fill any machine's memory.
#include <math.h>

#include "raster/base/limits.h"
#include "render/glsl/declaration.h"
#include "render/glsl/names.h"
#include "render/glsl/unit.h"

enum {
    MAX_INLINED_TOKENS = 12 * 1000 * 1000, // in one function; large raymarchers reach 7.5 million
    CALL_TOKENS = 100, // what a call counts as, since the driver copies its arguments and result
    MAX_USUAL_OVERLOADS = 24,
};

// The overloads of one name that take the same number of parameters. Types are not known here, so a
// call costs as much as the largest of them.
struct overload_set {
    struct definition *first, *last;
    int count;
    enum { UNMEASURED, MEASURING, MEASURED } state;
    double size;      // in tokens, after inlining
    double base_size; // of the largest overload that calls none of the others
};

struct definition {
    const struct glsl_token *name;
    struct definition *next;
};

struct call_graph {
    struct arena arena;
    struct glsl_names names; // of all the functions
    struct glsl_names sets;  // by name and number of parameters
    struct error *error;
    int depth;
};

static char *key_of(struct call_graph *graph, const struct glsl_token *name) {
    return glsl_format(&graph->arena, "%s %d", name->text, glsl_count_arguments(name + 1));
}

static bool starts_definition(const struct glsl_token *token) {
    return token->kind == GLSL_NAME && glsl_is(token + 1, "(") &&
           glsl_is(glsl_skip(token + 1), "{");
}

static struct overload_set *find_set(struct call_graph *graph, const struct glsl_token *name) {
    const bool is_call = name->kind == GLSL_NAME && glsl_is(name + 1, "(") &&
                         glsl_names_get(&graph->names, name->text);
    return is_call ? glsl_names_get(&graph->sets, key_of(graph, name)) : NULL;
}

static void add_definition(struct call_graph *graph, const struct glsl_token *name) {
    struct definition *definition = arena_new(&graph->arena, struct definition, 1);
    definition->name = name;
    struct overload_set *set = find_set(graph, name);
    if (set) {
        set->last->next = definition;
    } else {
        set = arena_new(&graph->arena, struct overload_set, 1);
        set->first = definition;
        glsl_names_set(&graph->names, name->text, set);
        glsl_names_set(&graph->sets, key_of(graph, name), set);
    }
    set->last = definition;
    set->count++;
}

static bool refuse(const struct glsl_token *token, const char *subject, struct error *error) {
    return glsl_fail(token, error, ERROR_LIMIT,
                     "with every call copied in, as GLSL requires, %s over the limit of %d tokens",
                     subject, MAX_INLINED_TOKENS);
}

static bool measure_set(struct call_graph *graph, struct overload_set *set);

// A library's overloads for vectors and matrices each call the one for floats. Assuming that each
// calls the largest so far would multiply their sizes, so that is kept for sets of unusual length.
static bool measure_definition(struct call_graph *graph, struct overload_set *own,
                               const struct glsl_token *name) {
    const struct glsl_token *body = glsl_skip(name + 1);
    double size = CALL_TOKENS + body->span;
    bool calls_overload = false;
    for (const struct glsl_token *token = body; token < glsl_skip(body); token++) {
        struct overload_set *callee = find_set(graph, token);
        if (callee && !measure_set(graph, callee))
            return false;
        size += token->declared_numbers;
        if (!callee)
            continue;
        calls_overload |= callee == own;
        size += callee == own && own->count <= MAX_USUAL_OVERLOADS ? own->base_size : callee->size;
    }
    own->size = fmax(own->size, size);
    if (!calls_overload)
        own->base_size = fmax(own->base_size, size);
    return size <= MAX_INLINED_TOKENS || refuse(name, "this function is", graph->error);
}

// Recursion is left for the driver to refuse.
static bool measure_set(struct call_graph *graph, struct overload_set *set) {
    if (set->state != UNMEASURED)
        return true;
    if (graph->depth == MAX_RECURSION)
        return glsl_fail(set->first->name, graph->error, ERROR_LIMIT,
                         "calls are nested over the limit of %d deep", MAX_RECURSION);
    set->state = MEASURING;
    graph->depth++;
    bool fits = true;
    for (const struct definition *each = set->first; fits && each; each = each->next)
        fits = measure_definition(graph, set, each->name);
    graph->depth--;
    set->state = MEASURED;
    return fits;
}

// The initialisers of globals are all moved into one function.
static bool check_initialisers(struct call_graph *graph, const struct glsl_token *token) {
    double size = 0;
    for (; token->kind != GLSL_END; token = glsl_skip(token)) {
        if (!glsl_is(token, "="))
            continue;
        const struct glsl_token *end = glsl_expression_end(token);
        for (const struct glsl_token *name = token; name < end; name++) {
            const struct overload_set *callee = find_set(graph, name);
            if (callee && (size += callee->size) > MAX_INLINED_TOKENS)
                return refuse(name, "the globals' initial values are", graph->error);
        }
        token = end - 1;
    }
    return true;
}

bool glsl_check_inlining(const struct glsl_unit *unit, struct error *error) {
    struct call_graph graph = { .error = error };
    const struct glsl_token *first = unit->tokens.list.items, *token;
    for (token = first; token->kind != GLSL_END; token = glsl_skip(token))
        if (starts_definition(token))
            add_definition(&graph, token);
    // From the end, so that a chain of calls is met at its top and its depth shows.
    ARRAY(struct overload_set *) sets = { 0 };
    for (token = first; token->kind != GLSL_END; token = glsl_skip(token))
        if (starts_definition(token))
            array_push(&sets, find_set(&graph, token));
    bool fits = true;
    while (fits && sets.count)
        fits = measure_set(&graph, sets.items[--sets.count]);
    fits = fits && check_initialisers(&graph, first);
    array_free(&sets);
    glsl_names_free(&graph.names);
    glsl_names_free(&graph.sets);
    arena_free(&graph.arena);
    return fits;
}

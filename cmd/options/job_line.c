#include "cmd/options/job_line.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

#include "cmd/options/seed_names.h"
#include "cmd/options/value.h"
#include "raster/base/files.h"

enum { NUMBER_BYTES = 32, SHORT_DIGITS = 15, EXACT_DIGITS = 17 };

// Jansson refuses numbers beyond 64 bits, so they pass through it as strings that start with this:
// a zero and a Unicode noncharacter, as JSON spells them.
static const char NUMBER_MARK[] = "\"\\u0000\xef\xb7\x90";

static bool overflows(const char *number, size_t length) {
    json_error_t problem;
    json_t *value = json_loadb(number, length, JSON_DECODE_ANY, &problem);
    json_decref(value);
    return !value && json_error_code(&problem) == json_error_numeric_overflow;
}

static size_t token_length(const char *at) {
    size_t length = strspn(at, "-+.eE0123456789");
    if (*at != '"')
        return length ? length : 1;
    for (length = 1; at[length] && at[length] != '"'; length++)
        length += at[length] == '\\' && at[length + 1];
    return length + (at[length] != '\0');
}

static json_t *load_line(const char *line, json_error_t *problem) {
    const size_t mode = JSON_DECODE_ANY | JSON_ALLOW_NUL;
    json_t *value = json_loads(line, mode, problem);
    if (value || json_error_code(problem) != json_error_numeric_overflow)
        return value;
    struct buffer marked = { 0 };
    for (size_t length; *line; line += length) {
        length = token_length(line);
        const bool is_large = strchr("-0123456789", *line) && overflows(line, length);
        buffer_add_text(&marked, is_large ? NUMBER_MARK : "");
        buffer_add(&marked, line, length);
        buffer_add_text(&marked, is_large ? "\"" : "");
    }
    value = json_loads(marked.data, mode, problem);
    buffer_free(&marked);
    return value;
}

// The first key that one of the line's objects has twice, in its quotes, or null.
static const char *find_repeated_key(struct job_line *job, const char *line) {
    json_error_t problem;
    json_t *value = json_loads(
        line, JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES, &problem);
    json_decref(value);
    if (value || json_error_code(&problem) != json_error_duplicate_key)
        return NULL;
    const char *key = line;
    while (*key && key + token_length(key) < line + problem.position)
        key += token_length(key);
    return *key ? arena_text(&job->texts, key, token_length(key)) : NULL;
}

// Turns the marked strings in JSON back into numbers.
static void unmark_numbers(char *json) {
    const size_t mark_length = strlen(NUMBER_MARK);
    char *to = json;
    for (size_t length; *json; json += length) {
        length = token_length(json);
        const bool is_marked = strncmp(json, NUMBER_MARK, mark_length) == 0 &&
                               overflows(json + mark_length, length - mark_length - 1);
        const size_t kept = is_marked ? length - mark_length - 1 : length;
        memmove(to, json + (is_marked ? mark_length : 0), kept);
        to += kept;
    }
    *to = '\0';
}

// With no more digits than it needs, so that 0.1 stays "0.1".
static char *dump(const json_t *value) {
    char number[NUMBER_BYTES];
    snprintf(number, sizeof number, "%.*g", SHORT_DIGITS, json_real_value(value));
    const bool is_short = strtod(number, NULL) == json_real_value(value);
    char *text = json_dumps(value, JSON_ENCODE_ANY |
                                       JSON_REAL_PRECISION(is_short ? SHORT_DIGITS : EXACT_DIGITS));
    if (!text)
        memory_exhausted();
    unmark_numbers(text);
    return text;
}

// The value as it would stand on the command line, after "name=" if there is a name.
static const char *text_of(struct job_line *job, const char *name, const json_t *value,
                           struct error *error) {
    const char *string = json_string_value(value);
    const bool is_plain = string && strlen(string) == json_string_length(value);
    char *written = is_plain ? string_copy(string) : dump(value);
    if (!is_plain && written[0] == '"') {
        error_set(error, ERROR_USAGE, "cannot hold a zero character");
        free(written);
        return NULL;
    }
    char *whole = string_format("%s%s%s", name ? name : "", name ? "=" : "", written);
    const char *text = arena_text(&job->texts, whole, strlen(whole));
    free(whole);
    free(written);
    return text;
}

static bool store_one(struct job_line *job, const struct flag *flag, const json_t *value,
                      struct error *error) {
    if (json_is_object(value) || json_is_array(value))
        return fail(error, ERROR_USAGE, "needs a single value, not a list or an object");
    if (json_is_boolean(value) && flag->type != FLAG_SWITCH)
        return fail(error, ERROR_USAGE, "needs a text or a number, not true or false");
    const char *text = text_of(job, NULL, value, error);
    return text && flag_store(flag, text, &job->options, error);
}

static bool store_pairs(struct job_line *job, const struct flag *flag, json_t *pairs,
                        struct error *error) {
    for (void *at = json_object_iter(pairs); at; at = json_object_iter_next(pairs, at)) {
        const char *name = json_object_iter_key(at);
        if (strchr(name, '='))
            return fail(error, ERROR_USAGE, "cannot have = in a name, as in '%s'", name);
        if (json_is_null(json_object_iter_value(at)))
            continue;
        const char *text = text_of(job, name, json_object_iter_value(at), error);
        if (!text || !flag_store(flag, text, &job->options, error))
            return false;
    }
    return true;
}

// What may be repeated on the command line takes an object, or a list of "name=value".
static bool store_flag(struct job_line *job, const struct flag *flag, json_t *value,
                       struct error *error) {
    if (flag->type == FLAG_PAIRS && json_is_object(value))
        return store_pairs(job, flag, value, error);
    if (flag->type != FLAG_PAIRS || !json_is_array(value))
        return store_one(job, flag, value, error);
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!store_one(job, flag, json_array_get(value, i), error))
            return false;
    return true;
}

static bool store_input(struct job_line *job, const json_t *value, struct error *error) {
    if (!json_string_length(value))
        return fail(error, ERROR_USAGE, "needs the path of a sketch, a scene or a model");
    const char *path = text_of(job, NULL, value, error);
    if (path)
        array_push(&job->options.inputs, path);
    return path != NULL;
}

// A key may have _ for -, as most languages find easier.
static bool find_flag(const char *key, const struct flag **flag, struct error *error) {
    char *name = string_copy(key);
    for (char *underscore; (underscore = strchr(name, '_'));)
        *underscore = '-';
    *flag = flag_named(name);
    const struct flag *nearest = *flag ? NULL : flag_nearest(name);
    free(name);
    if (*flag)
        return flag_is_allowed(*flag, IN_JOB) ||
               fail(error, ERROR_USAGE, "\"%s\" does not apply to a job", key);
    if (nearest)
        return fail(error, ERROR_USAGE, "unknown key \"%s\"; did you mean \"%s\"?", key,
                    nearest->name);
    return fail(error, ERROR_USAGE,
                "unknown key \"%s\"; a job has \"id\", \"input\" and the long flags, such as "
                "\"output\", and \"set\" for params",
                key);
}

static bool store_key(struct job_line *job, const char *key, json_t *value, struct error *error) {
    const bool is_input = strcmp(key, "input") == 0;
    const struct flag *flag = NULL;
    if (strcmp(key, "id") == 0)
        return true;
    if (!is_input && !find_flag(key, &flag, error))
        return false;
    if (json_is_null(value) ||
        (is_input ? store_input(job, value, error) : store_flag(job, flag, value, error)))
        return true;
    error_prefix(error, "\"%s\" ", key);
    return false;
}

// A job may narrow the batch's root, but not widen it.
static bool check_root(const char *root, const char *batch_root, struct error *error) {
    if (!batch_root || root == batch_root)
        return true;
    struct files outer = { 0 }, inner = { 0 };
    const bool is_inside =
        files_set_root(&outer, batch_root, error) && files_set_root(&inner, root, error) &&
        (strcmp(outer.root, inner.root) == 0 || files_exist(&outer, inner.root) ||
         fail(error, ERROR_USAGE, "\"root\" lies outside the batch's --root"));
    files_free(&outer);
    files_free(&inner);
    return is_inside;
}

static bool check_job(const struct options *options, const struct options *batch,
                      struct error *error) {
    if (!options->inputs.count)
        return fail(error, ERROR_USAGE, "the job has no \"input\"");
    if (is_standard_stream(options->inputs.items[0]) || is_standard_stream(options->output) ||
        (options->output && strcmp(options->output, "/dev/stdout") == 0))
        return fail(error, ERROR_USAGE, "a job needs files; - belongs to the batch itself");
    return check_root(options->root, batch->root, error) && options_check(options, error);
}

static bool store_keys(struct job_line *job, json_t *object, struct error *error) {
    if (!json_is_object(object))
        return fail(error, ERROR_USAGE, "a job is one JSON object, as {\"input\": \"scene.txt\"}");
    const json_t *id = json_object_get(object, "id");
    job->id = id ? dump(id) : NULL;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        if (!store_key(job, json_object_iter_key(at), json_object_iter_value(at), error))
            return false;
    return true;
}

bool job_line_parse(struct job_line *job, const char *line, const struct options *batch,
                    struct error *error) {
    *job = (struct job_line){ .options = options_copy(batch) };
    job->options.action = ACTION_RENDER;
    job->options.inputs.count = 0;
    job->options.batch_root = batch->root;

    json_error_t problem;
    json_t *object = load_line(line, &problem);
    if (!object) {
        const bool is_open = json_error_code(&problem) == json_error_premature_end_of_input;
        return fail(error, ERROR_USAGE, "the line is not JSON: at column %d, %s%s", problem.column,
                    problem.text, is_open ? "; each job is one object on one line" : "");
    }
    job->repeated_key = find_repeated_key(job, line);
    const bool is_right = store_keys(job, object, error) && check_job(&job->options, batch, error);
    json_decref(object);
    options_fill_in_seed(&job->options, &job->texts);
    return is_right;
}

void job_line_free(struct job_line *job) {
    options_free(&job->options);
    free(job->id);
    arena_free(&job->texts);
    *job = (struct job_line){ 0 };
}

#include "cmd/sketch/host.h"

#include <string.h>
#include <sys/stat.h>

#include "cmd/base/suggest.h"
#include "raster/base/limits.h"
#include "raster/base/utf8.h"
#include "raster/write/destination.h"

// JavaScript counts a text in UTF-16 units.
static const char *skip_units(const char *text, double units) {
    const char *end = text + strlen(text);
    while (units > 0 && text < end)
        units -= utf8_next(&text, end) > 0xffff ? 2 : 1;
    return text;
}

struct place place_from_js(struct js *js, js_value place) {
    if (js_type_of(js, place) != JS_OBJECT)
        return (struct place){ 0 };
    char *path = js_to_string(js, js_get(js, place, "path"));
    char *text = js_to_string(js, js_get(js, place, "text"));
    const char *start = skip_units(text, js_to_number(js, js_get(js, place, "start")));
    const char *end = skip_units(text, js_to_number(js, js_get(js, place, "end")));
    struct place result = place_in_text(path, text, start, end > start ? (int)(end - start) : 0);
    const double line = js_to_number(js, js_get(js, place, "line"));
    result.line = line >= 1 && line <= INT32_MAX ? (int)line : 0;
    free(path);
    free(text);
    return result;
}

static void tell(const struct sketch_host *host, const struct place *place, const char *message) {
    if (host->listener)
        host->listener->hear(host->listener, place, message);
}

static bool print(struct js_call *call) {
    struct line_printer *printer = ((struct sketch_host *)call->data)->program.printer;
    struct buffer line = { 0 };
    js_add_to_buffer(call->js, js_argument(call, 0), &line);
    printer->print(printer, line.data, line.length);
    buffer_free(&line);
    return true;
}

static bool warn_at(struct js_call *call) {
    const struct place place = place_from_js(call->js, js_argument(call, 1));
    if (place.line)
        tell(call->data, &place, js_string_argument(call, 0));
    else
        warn(call->error, "%s", js_string_argument(call, 0));
    return true;
}

static bool notice(struct js_call *call) {
    tell(call->data, &(struct place){ 0 }, js_string_argument(call, 0));
    return true;
}

static struct files *files_of(const struct js_call *call) {
    return ((struct sketch_host *)call->data)->program.files;
}

static bool exists(struct js_call *call) {
    const char *path = js_string_argument(call, 0);
    return js_return(
        call, js_boolean(call->js, files_exist(files_of(call), path) && !path_is_folder(path)));
}

static bool match_name(struct js_call *call) {
    char *name =
        files_match_name(files_of(call), js_string_argument(call, 0), js_string_argument(call, 1));
    call->result = js_string(call->js, name);
    free(name);
    return true;
}

static bool read_bytes(struct js_call *call) {
    struct buffer content = { 0 };
    const bool is_read = files_read(files_of(call), js_string_argument(call, 0), MAX_MODEL_BYTES,
                                    &content, call->error);
    if (is_read)
        call->result =
            js_copy_bytes(call->js, (struct js_bytes){ content.data, content.length, JS_UINT8 });
    buffer_free(&content);
    return is_read;
}

static bool read_text(struct js_call *call) {
    struct buffer text = { 0 };
    const bool is_read = files_read_text(files_of(call), js_string_argument(call, 0),
                                         MAX_SCENE_BYTES, &text, call->error);
    if (is_read)
        call->result = js_string_of(call->js, text.data, text.length);
    buffer_free(&text);
    return is_read;
}

static bool decode_utf8(struct js_call *call) {
    const struct js_bytes bytes = js_to_bytes(call->js, js_argument(call, 0));
    return js_return(call, js_string_of(call->js, bytes.data, bytes.size));
}

static bool encode_utf8(struct js_call *call) {
    struct buffer text = { 0 };
    js_add_to_buffer(call->js, js_argument(call, 0), &text);
    call->result = js_copy_bytes(call->js, (struct js_bytes){ text.data, text.length, JS_UINT8 });
    buffer_free(&text);
    return true;
}

// The sketch chooses the name, so it must not reach through a link or replace an input.
static bool check_save_path(const struct files *files, const char *path, struct error *error) {
    struct stat status;
    if (lstat(path, &status) != 0)
        return true;
    if (!S_ISREG(status.st_mode))
        return fail(error, ERROR_SYSTEM, "cannot save '%s': it is there, and is not a plain file",
                    path);
    array_each (input, &files->asked)
        if (input->stamp.inode == status.st_ino && input->stamp.device == status.st_dev)
            return fail(
                error, ERROR_USAGE,
                "saving '%s' would replace a file of the sketch; give --saves another folder",
                path);
    return true;
}

static bool save(struct js_call *call) {
    const struct sketch_host *host = call->data;
    if (!host->saves)
        tell(host, &(struct place){ 0 }, "the sketch saves files, which only --saves DIR keeps");
    if (!host->saves || host->program.is_dry_run)
        return true;
    const char *name = path_name(js_string_argument(call, 0));
    char *path =
        string_format("%s/%s", host->saves, strspn(name, ".") < strlen(name) ? name : "untitled");
    js_value content = js_argument(call, 1);
    struct buffer text = { 0 };
    struct js_bytes bytes = js_to_bytes(call->js, content);
    if (js_type_of(call->js, content) != JS_BYTES) {
        js_add_to_buffer(call->js, content, &text);
        bytes = (struct js_bytes){ text.data, text.length, JS_UINT8 };
    }
    const bool is_saved = check_save_path(host->program.files, path, call->error) &&
                          destination_save(path, bytes.data, bytes.size, call->error);
    buffer_free(&text);
    free(path);
    return is_saved;
}

static bool evaluate(struct js_call *call) {
    struct buffer text = { 0 };
    js_add_to_buffer(call->js, js_argument(call, 1), &text);
    const struct js_script script = { js_string_argument(call, 0), text.data, text.length };
    js_value result;
    const bool has_run = js_evaluate(call->js, script, &result);
    buffer_free(&text);
    return has_run ? js_return(call, result) : js_throw(call, result);
}

static bool syntax_error(struct js_call *call) {
    struct buffer text = { 0 };
    js_add_to_buffer(call->js, js_argument(call, 0), &text);
    js_check_syntax(call->js, (struct js_script){ "", text.data, text.length }, &call->result);
    buffer_free(&text);
    return true;
}

static bool nearest_name(struct js_call *call) {
    struct suggestion suggestion = { .wanted = js_string_argument(call, 0) };
    js_value candidates = js_argument(call, 1);
    ARRAY(char *) names = { 0 };
    for (size_t i = 0, count = js_length(call->js, candidates); i < count; i++) {
        array_push(&names, js_to_string(call->js, js_get_item(call->js, candidates, i)));
        suggestion_offer(&suggestion, array_last(&names));
    }
    call->result = js_string(call->js, suggestion.best);
    array_each (name, &names)
        free(*name);
    array_free(&names);
    return true;
}

js_value sketch_host_functions(struct js *js, struct sketch_host *host) {
    static const struct js_function functions[] = {
        { "print", print },
        { "warn", warn_at },
        { "notice", notice },
        { "exists", exists },
        { "matchName", match_name },
        { "readBytes", read_bytes },
        { "readText", read_text },
        { "decodeUtf8", decode_utf8 },
        { "encodeUtf8", encode_utf8 },
        { "save", save },
        { "evaluate", evaluate },
        { "syntaxError", syntax_error },
        { "nearestName", nearest_name },
        { 0 },
    };
    return js_functions(js, functions, host);
}

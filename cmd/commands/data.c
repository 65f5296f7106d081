// Data in from files, and out through print().
#include <string.h>

#include "cmd/api/json.h"
#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "raster/base/limits.h"

enum data_format { JSON, LINES };

struct data_asset {
    struct asset asset;
    struct arena arena;
    struct value value;
};

static bool read_lines(struct data_asset *data, const char *text, const char *path,
                       struct error *error) {
    size_t count = 0;
    for (const char *at = text; *at; count++)
        at = strchrnul(at, '\n'), at += *at == '\n';
    if (count > MAX_LIST_LENGTH)
        return fail(error, ERROR_LIMIT, "'%s' has more lines than the limit of %d", path,
                    MAX_LIST_LENGTH);
    struct value *lines = arena_new(&data->arena, struct value, count);
    for (size_t i = 0; i < count; i++) {
        const size_t length = strcspn(text, "\n");
        lines[i] = value_text(&data->arena, text, length);
        text += length + 1;
    }
    data->value = value_list(&data->arena, lines, count);
    return true;
}

// Between a JSON's values a no-break space can only be a slip; inside its texts it is meant.
static void loosen_spaces(char *json) {
    static const char NO_BREAK[] = "\u00a0";
    bool is_in_text = false;
    char *out = json;
    for (const char *at = json; *at; at++) {
        const bool is_slip = !is_in_text && at[0] == NO_BREAK[0] && at[1] == NO_BREAK[1];
        is_in_text ^= *at == '"';
        if (is_in_text && at[0] == '\\' && at[1])
            *out++ = *at++;
        *out++ = (char)(is_slip ? ' ' : *at);
        at += is_slip;
    }
    *out = '\0';
}

static bool load_data(struct asset *asset, const struct asset_request *request,
                      struct error *error) {
    struct data_asset *data = (struct data_asset *)asset;
    struct buffer text = { 0 };
    bool is_read = files_read_text(request->files, request->path, MAX_JSON_BYTES, &text, error);
    buffer_add_text(&text, "");
    if (is_read && request->variant == LINES) {
        is_read = read_lines(data, text.data, request->path, error);
    } else if (is_read) {
        loosen_spaces(text.data);
        is_read = json_read(&(struct source){ request->path, text.data }, &data->arena,
                            &data->value, error);
    }
    buffer_free(&text);
    return is_read;
}

static size_t data_bytes(const struct asset *asset) {
    return ((const struct data_asset *)asset)->arena.total + 64 * 1024; // its last block
}

static void destroy_data(struct asset *asset) {
    arena_free(&((struct data_asset *)asset)->arena);
}

static bool run_load(struct call *call) {
    static const struct asset_kind kind = { sizeof(struct data_asset), load_data, data_bytes,
                                            destroy_data };
    const struct data_asset *data =
        (struct data_asset *)call_asset(call, 0, &kind, call->command->variant);
    return data && call_give(call, data->value);
}

static bool run_print(struct call *call) {
    struct line_printer *printer = call->stage->desc.printer;
    struct buffer line = { 0 };
    buffer_add_text(&line, "");
    for (int i = 0; i < call->count && line.length <= MAX_TEXT_BYTES; i++) {
        buffer_add_text(&line, i > 0 ? " " : "");
        value_show(&line, call->arguments[i]);
    }
    if (printer)
        printer->print(printer, line.data, line.length);
    const size_t length = line.length;
    buffer_free(&line);
    return call_spend(call, length);
}

static const struct command commands[] = {
    { "loadJSON", "path", "The lists, records, numbers and texts of a JSON file.", .run = run_load,
      .variant = JSON, .is_loader = true },
    { "loadStrings", "path", "The lines of a text file.", .run = run_load, .variant = LINES,
      .is_loader = true },
    { "print", "[values...]", "Writes a line to standard error.", .run = run_print },
    { 0 },
};

const struct subject data_subject = { "Data", .commands = commands };

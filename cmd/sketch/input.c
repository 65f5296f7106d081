#include "cmd/sketch/input.h"

#include <ctype.h>
#include <string.h>

#include "cmd/options/environment.h"
#include "cmd/sketch/zip_folder.h"
#include "raster/base/encoding.h"
#include "raster/base/limits.h"

enum { DEFAULT_WINDOW_WIDTH = 1280, DEFAULT_WINDOW_HEIGHT = 720 };

static const char *const ENTRY_NAMES[] = { "index.html", "sketch.js", NULL };

static bool has_page_ending(const char *path) {
    return strcasecmp(path_ending(path), "html") == 0 || strcasecmp(path_ending(path), "htm") == 0;
}

bool sketch_has_ending(const char *path) {
    return strcasecmp(path_ending(path), "js") == 0 || strcasecmp(path_ending(path), "mjs") == 0 ||
           has_page_ending(path);
}

// Takes out "." and doubled slashes, and ".." with the name before it, as runtime/files.js does.
static char *path_normalize(const char *path) {
    struct buffer normal = { 0 };
    buffer_add_text(&normal, *path == '/' ? "/" : "");
    const size_t top = normal.length;
    for (size_t length; *path; path += length + (path[length] == '/')) {
        length = strcspn(path, "/");
        const char *last = path_name(normal.data);
        if (length == 2 && strncmp(path, "..", 2) == 0 && *last && strcmp(last, "..") != 0) {
            const size_t start = (size_t)(last - normal.data);
            buffer_truncate(&normal, start > top ? start - 1 : top);
        } else if (length > 1 || (length == 1 && *path != '.')) {
            buffer_format(&normal, "%s%.*s", normal.length > top ? "/" : "", (int)length, path);
        }
    }
    return normal.data;
}

static bool read_zip(struct sketch_input *input, const char *path, struct files *files,
                     struct error *error) {
    // The runtime takes "./" out of the paths that it makes, and they must start with this one.
    input->zip_path = path_normalize(path);
    if (!files_read(files, path, MAX_MODEL_BYTES, &input->zip, error))
        return false;
    struct zip_folder *folder = zip_folder_mount(files, input->zip_path, &input->zip, error);
    if (!folder)
        return false;
    input->path = zip_folder_find(folder, ENTRY_NAMES);
    const bool is_read =
        input->path ? files_read_text(files, input->path, MAX_SCENE_BYTES, &input->text, error)
                    : fail(error, ERROR_INPUT, "'%s' holds no index.html or sketch.js", path);
    zip_folder_unmount(folder);
    return is_read;
}

bool sketch_is_zipped(const char *path, struct files *files) {
    struct sketch_input input = { 0 };
    read_zip(&input, path, files, &(struct error){ 0 });
    const bool has_entry = input.path != NULL;
    sketch_input_free(&input);
    return has_entry;
}

static bool find_in_folder(struct sketch_input *input, const char *folder, struct files *files,
                           struct error *error) {
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    for (const char *const *name = ENTRY_NAMES; *name; name++) {
        free(input->path);
        input->path = string_format("%s%s%s", folder, slash, *name);
        if (files_exist(files, input->path))
            return true;
    }
    return fail(error, ERROR_INPUT,
                "cannot read '%s': it is a folder with no index.html or sketch.js", folder);
}

static bool read_entry(struct sketch_input *input, const struct options *options,
                       struct files *files, struct error *error) {
    const char *path = options->inputs.items[0];
    const int descriptor = options->jobs ? -1 : inherited_descriptor(path);
    if (descriptor >= 0) {
        input->path = string_copy("<stdin>");
        return descriptor_read(descriptor, input->path, MAX_SCENE_BYTES, &input->text, error) &&
               text_decode(&input->text, input->path, error);
    }
    if (strcasecmp(path_ending(path), "zip") == 0 && !path_is_folder(path))
        return read_zip(input, path, files, error);
    if (!path_is_folder(path))
        input->path = string_copy(path);
    else if (!find_in_folder(input, path, files, error))
        return false;
    return files_read_text(files, input->path, MAX_SCENE_BYTES, &input->text, error);
}

bool sketch_input_read(struct sketch_input *input, const struct options *options,
                       struct files *files, struct error *error) {
    *input = (struct sketch_input){ 0 };
    return options_read_date(options, &input->epoch, error) &&
           options_read_mouse(options, input->mouse, error) &&
           read_entry(input, options, files, error) &&
           (!options->events ||
            files_read_text(files, options->events, MAX_JSON_BYTES, &input->events, error));
}

void sketch_input_free(struct sketch_input *input) {
    free(input->path);
    free(input->zip_path);
    buffer_free(&input->text);
    buffer_free(&input->zip);
    buffer_free(&input->events);
}

// A script can also come on standard input or under any name, so its text counts too.
static bool is_page(const struct sketch_input *input) {
    const char *text = input->text.data;
    return has_page_ending(input->path) ||
           (!sketch_has_ending(input->path) && text[strspn(text, " \t\n")] == '<');
}

static int count_slashes(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += *text == '/';
    return count;
}

// A zip is a whole site, so nothing above it is looked at.
static int folder_depth(const struct sketch_input *input, const char *folder) {
    if (input->zip_path)
        return count_slashes(folder + strlen(input->zip_path) + 1);
    char *real = realpath(*folder ? folder : ".", NULL);
    const int depth = real ? count_slashes(real) : 0;
    free(real);
    return depth;
}

static js_value query_string(const struct string_list *pairs, struct js *js) {
    struct buffer query = { 0 };
    array_each (pair, pairs) {
        buffer_add_text(&query, query.length ? "&" : "?");
        for (const char *at = *pair, *equals = strchr(*pair, '='); *at; at++) {
            const bool is_plain =
                at == equals || isalnum((unsigned char)*at) || strchr("-._~!$()*,/:;@", *at);
            buffer_format(&query, is_plain ? "%c" : "%%%02X", (unsigned char)*at);
        }
    }
    js_value value = js_string_of(js, query.data, query.length);
    buffer_free(&query);
    return value;
}

js_value sketch_input_settings(const struct sketch_input *input, const struct options *options,
                               struct js *js) {
    char *folder = path_beside(input->path, "");
    const bool has_size = options->size.width > 0;
    js_value mouse = js_array(js);
    for (size_t i = 0; i < COUNT_OF(input->mouse); i++)
        js_set_item(js, mouse, i, js_number(js, input->mouse[i]));
    const struct {
        const char *name;
        js_value value;
    } fields[] = {
        { "path", js_string(js, input->path) },
        { "text", js_string_of(js, input->text.data, input->text.length) },
        { "isPage", js_boolean(js, is_page(input)) },
        { "pageName", js_string(js, path_name(input->path)) },
        { "folder", js_string(js, folder) },
        { "folderDepth", js_number(js, folder_depth(input, folder)) },
        { "version", js_number(js, options->p5_version) },
        { "windowWidth", js_number(js, has_size ? options->size.width : DEFAULT_WINDOW_WIDTH) },
        { "windowHeight", js_number(js, has_size ? options->size.height : DEFAULT_WINDOW_HEIGHT) },
        { "hasSize", js_boolean(js, has_size) },
        { "scale", js_number(js, options->scale > 0 ? options->scale : 1) },
        { "dpi", js_number(js, options->dpi) },
        { "fps", js_number(js, options->fps) },
        { "seed", js_number(js, options->seed.is_given ? options->seed.value : 0) },
        { "epoch", js_number(js, input->epoch) },
        { "query", query_string(&options->settings, js) },
        { "mouse", mouse },
        { "events", js_string(js, input->events.data) },
        { "camera", js_string(js, options->camera) },
        { "keepsSaves", js_boolean(js, options->saves && !options->dry_run) },
        { "eventsPath", js_string(js, options->events) },
    };
    js_value settings = js_object(js);
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        js_set(js, settings, fields[i].name, fields[i].value);
    free(folder);
    return settings;
}

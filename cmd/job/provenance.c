#include "cmd/job/provenance.h"

#include <stddef.h>
#include <string.h>

#include "cmd/base/version.h"
#include "cmd/job/player.h"
#include "cmd/options/table.h"
#include "raster/fingerprint.h"

// Starts the name of a file that a frame loaded. Its path from the input's folder follows.
static const char FILE_PREFIX[] = "version of the file ";

static const char *input_path(const struct provenance_desc *desc) {
    return desc->options->inputs.items[0];
}

// A `struct files` of its own keeps these reads off the job's list of inputs.
static uint64_t digest_of_file(const struct provenance_desc *desc, const char *path) {
    struct files files = files_with_root_of(desc->files);
    const uint64_t digest = digest_file(&files, path);
    files_free(&files);
    return digest;
}

static bool is_loaded_by_program(const struct provenance_desc *desc, const char *path) {
    const char *const others[] = { input_path(desc), desc->options->audio, desc->reference };
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i] && strcmp(others[i], path) == 0)
            return false;
    return true;
}

// Numbers are digested as text, which is the same in any byte order.
static uint64_t digest_numbers(double first, double second) {
    char *text = string_format("%.17g %.17g", first, second);
    const uint64_t digest = digest_text(0, text);
    free(text);
    return digest;
}

// A param may be a file's absolute path, which differs between machines. Its content counts anyway.
static const char *portable_value(const char *value) {
    return value[0] == '/' && file_stamp_of(value).inode ? path_name(value) : value;
}

// A sum does not depend on the order of the pairs. Of several with one name, the last counts.
static uint64_t digest_pairs(const struct string_list *pairs) {
    uint64_t sum = 0;
    array_each (pair, pairs) {
        const size_t length = strcspn(*pair, "=") + 1;
        bool is_last = true;
        for (const char **later = pair + 1; later < pairs->items + pairs->count; later++)
            is_last = is_last && strncmp(*later, *pair, length) != 0;
        if (is_last)
            sum += digest_text(digest_bytes(0, *pair, length), portable_value(*pair + length));
    }
    return sum;
}

static uint64_t digest_flag(const struct flag *flag, const struct options *options) {
    const void *field = (const char *)options + flag->offset;
    switch (flag->type) {
    case FLAG_SWITCH: return *(const bool *)field;
    case FLAG_COUNT: return digest_numbers(*(const int *)field, 0);
    case FLAG_NUMBER: return digest_numbers(*(const double *)field, 0);
    case FLAG_PAIRS: return digest_pairs(field);
    case FLAG_OPTIONAL: {
        const struct optional_number *optional = field;
        return digest_numbers(optional->is_given, optional->value);
    }
    case FLAG_TEXT:
    case FLAG_NUMERAL: {
        const char *text = *(const char *const *)field;
        return text ? digest_text(0, text) : 0;
    }
    default: return 0; // a file counts by its content, and sizes and frames by their effect
    }
}

// --shutter has no line of its own but shares that of --motion-blur, and adds nothing to it at the
// default. So it can be compared with fingerprints that know no such flag.
static uint64_t digest_motion_blur(const struct options *options) {
    const bool has_shutter = options->motion_blur && options->shutter != DEFAULT_SHUTTER;
    return digest_numbers(options->motion_blur, has_shutter ? options->shutter : 0);
}

static void add_flags(struct provenance *provenance) {
    // These two change nothing at 1, which is then the same as leaving them out.
    struct options options = *provenance->desc.options;
    options.scale = options.scale == 1 ? 0 : options.scale;
    options.motion_blur = options.motion_blur == 1 ? 0 : options.motion_blur;
    for (const struct flag *flag = flags; flag->name; flag++) {
        if (!flag->changes_pixels || flag->offset == offsetof(struct options, shutter))
            continue;
        char *name = string_format("value of --%s", flag->name);
        const bool is_blur = flag->offset == offsetof(struct options, motion_blur);
        fingerprint_add(&provenance->fingerprint, name,
                        is_blur ? digest_motion_blur(&options) : digest_flag(flag, &options));
        free(name);
    }
}

// Set-up may load thousands of files, so they share one line.
static uint64_t digest_set_up_files(const struct provenance_desc *desc) {
    uint64_t sum = 0;
    for (size_t i = 0; i < desc->set_up_count; i++) {
        const char *path = desc->files->asked.items[i].path;
        const uint64_t content = is_loaded_by_program(desc, path) ? digest_of_file(desc, path) : 0;
        sum += content ? digest_text(content, path_name(path)) : 0;
    }
    return sum;
}

void provenance_begin(struct provenance *provenance, const struct provenance_desc *desc) {
    *provenance = (struct provenance){ .desc = *desc, .file_count = desc->set_up_count };
    struct buffer *lines = &provenance->fingerprint;
    const uint64_t data = desc->source->is_data_file ? digest_of_file(desc, input_path(desc)) : 0;
    const struct program_settings *settings = &desc->settings;
    fingerprint_add(lines, "scene", digest_text(data, desc->source->text));
    add_flags(provenance);
    fingerprint_add(lines, "size", digest_numbers(settings->width, settings->height));
    fingerprint_add(lines, "frame rate", digest_numbers(settings->fps, 0));
    fingerprint_add(lines, "length", digest_numbers(settings->frames, 0));
    fingerprint_add(lines, "version of a file that it loads", digest_set_up_files(desc));
    fingerprint_add(lines, "version of p5render", digest_text(0, P5RENDER_VERSION));
}

struct provenance provenance_copy(const struct provenance *provenance, const struct files *files,
                                  size_t set_up_count) {
    struct provenance copy = { .desc = provenance->desc, .file_count = set_up_count };
    copy.desc.files = files;
    buffer_add_text(&copy.fingerprint, provenance->fingerprint.data);
    return copy;
}

void provenance_free(struct provenance *provenance) {
    buffer_free(&provenance->fingerprint);
}

// A file elsewhere goes by its last name, as its folder may differ between machines.
static char *name_loaded_file(const struct provenance_desc *desc, const char *path) {
    const char *input = input_path(desc);
    const size_t folder_length = (size_t)(path_name(input) - input);
    if (strncmp(path, input, folder_length) == 0 && path[folder_length] != '/' &&
        !strchr(path, '\n'))
        return string_format("%s%s", FILE_PREFIX, path + folder_length);
    const char *name = path_name(path);
    return string_format("version of a file named %.*s", (int)strcspn(name, "\n"), name);
}

const char *provenance_fingerprint(struct provenance *provenance, size_t max_bytes) {
    const struct provenance_desc *desc = &provenance->desc;
    struct buffer *lines = &provenance->fingerprint;
    for (; provenance->file_count < desc->files->asked.count; provenance->file_count++) {
        const char *path = desc->files->asked.items[provenance->file_count].path;
        char *name = name_loaded_file(desc, path);
        if (is_loaded_by_program(desc, path) &&
            lines->length + DIGEST_DIGITS + strlen(name) + 2 <= max_bytes)
            fingerprint_add(lines, name, digest_of_file(desc, path));
        free(name);
    }
    return lines->data;
}

char *provenance_difference(const struct provenance *provenance, const char *kept) {
    const struct provenance_desc *desc = &provenance->desc;
    struct buffer now = { 0 };
    buffer_add_text(&now, provenance->fingerprint.data);
    for (const char *at = kept; (at = strstr(at, FILE_PREFIX)); at += strcspn(at, "\n")) {
        char *name = string_format("%.*s", (int)strcspn(at, "\n"), at);
        char *path = path_beside(input_path(desc), name + strlen(FILE_PREFIX));
        fingerprint_add(&now, name, digest_of_file(desc, path));
        free(path);
        free(name);
    }
    char *difference = fingerprint_difference(kept, now.data);
    buffer_free(&now);
    return difference;
}

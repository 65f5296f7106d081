#include "render/models/archive.h"

#include <string.h>
#include <strings.h>

#include "raster/base/limits.h"

// macOS adds a file of attributes for each real one, with the same ending.
static bool is_clutter(const char *path) {
    return !*path_name(path) || strncmp(path_name(path), "._", 2) == 0 || strstr(path, "__MACOSX/");
}

// Drops "." and cancels "..", which cannot lead above the top.
static char *normalize(const char *path) {
    struct buffer out = { 0 };
    buffer_add_text(&out, "");
    while (*(path += strspn(path, "/\\"))) {
        const size_t length = strcspn(path, "/\\");
        const bool is_dots = length <= 2 && strspn(path, ".") == length;
        if (!is_dots) {
            buffer_format(&out, "%s%.*s", out.length ? "/" : "", (int)length, path);
        } else if (length == 2) {
            const char *slash = strrchr(out.data, '/');
            buffer_truncate(&out, slash ? (size_t)(slash - out.data) : 0);
        }
        path += length;
    }
    return out.data;
}

// How many characters two paths share at the start and at the end.
static size_t likeness(const char *first, const char *second) {
    size_t count = 0;
    while (first[count] && first[count] == second[count])
        count++;
    for (size_t a = strlen(first), b = strlen(second); a && b && first[--a] == second[--b];)
        count++;
    return count;
}

// Whoever packs a model often moves its textures, so a name is looked for in every folder.
static bool find_by_name(const struct model_archive *archive, const char *wanted, size_t *entry) {
    size_t best = 0;
    for (size_t i = 0; i < zip_reader_count(archive->reader); i++) {
        const char *path = zip_reader_path(archive->reader, i);
        if (strcasecmp(path_name(path), path_name(wanted)) == 0 && !is_clutter(path) &&
            likeness(path, wanted) >= best) {
            best = likeness(path, wanted) + 1;
            *entry = i;
        }
    }
    return best > 0;
}

static bool find(const struct model_archive *archive, const char *path, size_t *entry) {
    char *wanted = normalize(path);
    const bool is_found =
        zip_reader_find(archive->reader, wanted, entry) || find_by_name(archive, wanted, entry);
    free(wanted);
    return is_found;
}

static bool has_entry(struct file_archive *self, const char *path) {
    const struct model_archive *archive = (struct model_archive *)self;
    return find(archive, path, &(size_t){ 0 }) ||
           (archive->outer && archive->outer->has(archive->outer, path));
}

static int open_entry(struct file_archive *self, const char *path, struct error *error) {
    const struct model_archive *archive = (struct model_archive *)self;
    size_t entry = 0;
    if (!find(archive, path, &entry)) {
        if (archive->outer)
            return archive->outer->open(archive->outer, path, error);
        error_set(error, ERROR_MISSING, "'%s' holds no '%s'", self->path, path);
        return -1;
    }
    struct buffer content = { 0 };
    const int descriptor = zip_reader_read(archive->reader, entry, &content, error)
                               ? zip_memory_file(&content, error)
                               : -1;
    buffer_free(&content);
    return descriptor;
}

bool model_archive_open(struct model_archive *archive, const struct buffer *bytes, const char *path,
                        struct files *files, struct error *error) {
    archive->folder = (struct file_archive){ path, has_entry, open_entry, .is_sealed = true };
    archive->files.archive = &archive->folder;
    archive->outer = files && files->archive && files->archive->is_sealed ? files->archive : NULL;
    archive->reader = zip_reader_open(bytes, path, MAX_MODEL_BYTES, error);
    return archive->reader;
}

void model_archive_close(struct model_archive *archive) {
    zip_reader_close(archive->reader);
    files_free(&archive->files);
}

bool model_archive_is_3mf(const struct model_archive *archive) {
    size_t entry;
    return zip_reader_find(archive->reader, "3D/3dmodel.model", &entry) ||
           zip_reader_find(archive->reader, "[Content_Types].xml", &entry);
}

static enum model_format format_of_entry(const struct model_archive *archive, size_t entry) {
    const char *path = zip_reader_path(archive->reader, entry);
    const enum model_format format =
        is_clutter(path) || !*path_ending(path) ? MODEL_UNKNOWN : model_format_of(path);
    // Asset sites wrap the artist's zip in their own. Any deeper, it could go on for ever.
    return format == MODEL_ZIP && archive->outer ? MODEL_UNKNOWN : format;
}

static bool refuse(const struct model_archive *archive, struct error *error) {
    for (size_t i = 0; i < zip_reader_count(archive->reader); i++) {
        const char *foreign = foreign_format_of(zip_reader_path(archive->reader, i));
        if (foreign)
            return foreign_format_refuse(archive->folder.path, foreign, error);
    }
    return fail(error, ERROR_UNSUPPORTED, "'%s' holds no model in " MODEL_FORMAT_LIST,
                archive->folder.path);
}

static bool have_one_stem(const char *first, const char *second) {
    const size_t length = (size_t)(path_ending(first) - path_name(first));
    return strncasecmp(path_name(first), path_name(second), length) == 0;
}

bool model_archive_choose(const struct model_archive *archive, struct archive_choice *choice,
                          struct error *error) {
    const struct zip_reader *reader = archive->reader;
    enum model_format best = MODEL_FORMAT_COUNT;
    *choice = (struct archive_choice){ 0 };
    for (size_t i = 0; i < zip_reader_count(reader); i++) {
        const enum model_format format = format_of_entry(archive, i);
        if (format == MODEL_UNKNOWN || format > best ||
            (format == best &&
             zip_reader_stated_size(reader, i) <= zip_reader_stated_size(reader, choice->entry)))
            continue;
        best = format;
        choice->entry = i;
    }
    if (best == MODEL_FORMAT_COUNT)
        return refuse(archive, error);
    const char *chosen = zip_reader_path(reader, choice->entry);
    for (size_t i = 0; i < zip_reader_count(reader); i++) {
        const enum model_format format = format_of_entry(archive, i);
        choice->other_count +=
            format != MODEL_UNKNOWN && i != choice->entry &&
            (format == best || !have_one_stem(chosen, zip_reader_path(reader, i)));
    }
    return true;
}

#include "cmd/sketch/zip_folder.h"

#include <stdint.h>
#include <string.h>

#include "raster/base/limits.h"
#include "raster/read/zip.h"

struct zip_folder {
    struct file_archive archive;
    struct files *files;
    const struct buffer *bytes;
    struct zip_reader *reader;
};

static bool has_entry(struct file_archive *self, const char *path) {
    return zip_reader_find(((struct zip_folder *)self)->reader, path, &(size_t){ 0 });
}

// A reader's limit covers all its reads, and a sketch may load one file in every frame. So each
// read has a reader of its own.
static bool unpack(const struct zip_folder *folder, size_t entry, struct buffer *content,
                   struct error *error) {
    struct zip_reader *reader =
        zip_reader_open(folder->bytes, folder->archive.path, MAX_MODEL_BYTES, error);
    const bool is_read = reader && zip_reader_read(reader, entry, content, error);
    zip_reader_close(reader);
    return is_read;
}

static int open_entry(struct file_archive *self, const char *path, struct error *error) {
    const struct zip_folder *folder = (struct zip_folder *)self;
    size_t entry;
    if (!zip_reader_find(folder->reader, path, &entry)) {
        error_set(error, ERROR_MISSING, "cannot read '%s': '%s' has no such file", path,
                  self->path);
        return -1;
    }
    struct buffer content = { 0 };
    const int descriptor =
        unpack(folder, entry, &content, error) ? zip_memory_file(&content, error) : -1;
    buffer_free(&content);
    return descriptor;
}

struct zip_folder *zip_folder_mount(struct files *files, const char *path,
                                    const struct buffer *bytes, struct error *error) {
    struct zip_reader *reader = zip_reader_open(bytes, path, 0, error);
    if (!reader)
        return NULL;
    struct zip_folder *folder = memory_zeroed(1, sizeof *folder);
    *folder = (struct zip_folder){
        { path, has_entry, open_entry, .is_sealed = false }, files, bytes, reader
    };
    files->archive = &folder->archive;
    return folder;
}

void zip_folder_unmount(struct zip_folder *folder) {
    if (!folder)
        return;
    folder->files->archive = NULL;
    zip_reader_close(folder->reader);
    free(folder);
}

char *zip_folder_find(const struct zip_folder *folder, const char *const *names) {
    const char *best = NULL;
    size_t best_depth = SIZE_MAX;
    for (; *names; names++) {
        for (size_t entry = 0; entry < zip_reader_count(folder->reader); entry++) {
            const char *path = zip_reader_path(folder->reader, entry);
            size_t depth = 0;
            for (const char *at = path; *at; at++)
                depth += *at == '/';
            if (depth < best_depth && strcmp(path_name(path), *names) == 0 &&
                !strstr(path, "../")) {
                best = path;
                best_depth = depth;
            }
        }
    }
    return best ? string_format("%s/%s", folder->archive.path, best) : NULL;
}

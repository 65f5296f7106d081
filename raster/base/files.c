#include "raster/base/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "raster/base/encoding.h"
#include "raster/base/limits.h"

enum { READ_CHUNK_BYTES = 64 * 1024, SECOND_NS = 1000000000 };

bool files_set_root(struct files *files, const char *folder, struct error *error) {
    struct stat status;
    free(files->root);
    files->root = realpath(folder, NULL);
    if (!files->root || stat(files->root, &status) != 0)
        return fail(error, ERROR_USAGE, "cannot use '%s' as the root: %s", folder, strerror(errno));
    if (!S_ISDIR(status.st_mode))
        return fail(error, ERROR_USAGE, "cannot use '%s' as the root: it is not a folder", folder);
    return true;
}

void files_free(struct files *files) {
    array_each (record, &files->asked)
        free(record->path);
    array_free(&files->asked);
    free(files->root);
    files->root = NULL;
}

static void remember(struct files *files, const char *path) {
    array_each (record, &files->asked)
        if (strcmp(record->path, path) == 0)
            return;
    const struct file_stamp stamp = file_stamp_of(path);
    array_push(&files->asked,
               (struct file_record){ string_copy(path), stamp, file_stamp_is_settled(stamp) });
}

bool path_is_below(const char *path, const char *root) {
    const size_t length = strcmp(root, "/") == 0 ? 0 : strlen(root);
    return strncmp(path, root, length) == 0 && path[length] == '/';
}

// The path to open, or null. "Missing" and "outside" look alike, so that a stranger's scene
// cannot probe for files.
static char *resolve(struct files *files, const char *path) {
    remember(files, path);
    if (!files->root)
        return string_copy(path);
    char *real = realpath(path, NULL);
    if (real && path_is_below(real, files->root))
        return real;
    free(real);
    return NULL;
}

// What follows the archive's own path, or null if `path` does not lead into it.
static const char *path_in_archive(struct files *files, const char *path) {
    const size_t length = files->archive ? strlen(files->archive->path) : 0;
    if (!length || strncmp(path, files->archive->path, length) != 0 || path[length] != '/')
        return NULL;
    remember(files, path);
    return path + length + 1;
}

bool files_exist(struct files *files, const char *path) {
    const char *entry = path_in_archive(files, path);
    if (entry)
        return files->archive->has(files->archive, entry);
    char *real = resolve(files, path);
    const bool exists = real && access(real, F_OK) == 0;
    free(real);
    return exists;
}

// Of several, it takes the same one whatever the order of the folder.
char *files_match_name(const struct files *files, const char *folder, const char *name) {
    char *real = realpath(folder, NULL), *match = NULL;
    const bool is_allowed = real && (!files->root || strcmp(real, files->root) == 0 ||
                                     path_is_below(real, files->root));
    DIR *entries = is_allowed ? opendir(real) : NULL;
    for (const struct dirent *entry; entries && (entry = readdir(entries));) {
        if (strcasecmp(entry->d_name, name) == 0 && (!match || strcmp(entry->d_name, match) < 0)) {
            free(match);
            match = string_copy(entry->d_name);
        }
    }
    if (entries)
        closedir(entries);
    free(real);
    return match;
}

// Why `path` cannot be an input, or null. Asked before opening, which alone can stir a device.
static const char *objection_to(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return strerror(errno);
    if (S_ISDIR(status.st_mode))
        return "it is a folder";
    return S_ISREG(status.st_mode) ? NULL : "it is a pipe, socket or device, not a plain file";
}

int files_open(struct files *files, const char *path, struct error *error) {
    const char *entry = path_in_archive(files, path);
    if (entry)
        return files->archive->open(files->archive, entry, error);
    char *real = resolve(files, path);
    const char *objection = real ? objection_to(real) : "there is no such file inside the root";
    const int flags = O_RDONLY | O_CLOEXEC | O_NONBLOCK | (files->root ? O_NOFOLLOW : 0);
    const int descriptor = objection ? -1 : open(real, flags);
    if (descriptor < 0)
        error_set(error, ERROR_INPUT, "cannot read '%s': %s", path,
                  objection ? objection : strerror(errno));
    free(real);
    return descriptor;
}

int inherited_descriptor(const char *path) {
    static const char FOLDER[] = "/dev/fd/";
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0)
        return STDIN_FILENO;
    char *end = NULL;
    const long number =
        strncmp(path, FOLDER, strlen(FOLDER)) == 0 ? strtol(path + strlen(FOLDER), &end, 10) : 0;
    return number > STDERR_FILENO && number <= INT_MAX && !*end ? (int)number : -1;
}

bool descriptor_read(int descriptor, const char *name, size_t max_bytes, struct buffer *content,
                     struct error *error) {
    struct stat status;
    const bool is_sized = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    const size_t expected = is_sized ? (size_t)status.st_size : 0;
    while (expected <= max_bytes && content->length <= max_bytes) {
        const size_t had = content->length;
        const size_t chunk = had < expected ? expected - had : READ_CHUNK_BYTES;
        const ssize_t got = read(descriptor, buffer_extend(content, chunk), chunk);
        buffer_truncate(content, had + (got > 0 ? (size_t)got : 0));
        if (got == 0)
            return true;
        if (got < 0 && errno != EINTR)
            return fail(error, ERROR_INPUT, "cannot read '%s': %s", name, strerror(errno));
    }
    return fail(error, ERROR_LIMIT, "'%s' is over the limit of %zu MB for such a file", name,
                max_bytes / MEGABYTE);
}

bool files_read(struct files *files, const char *path, size_t max_bytes, struct buffer *content,
                struct error *error) {
    const int descriptor = files_open(files, path, error);
    if (descriptor < 0)
        return false;
    const bool whole = descriptor_read(descriptor, path, max_bytes, content, error);
    close(descriptor);
    return whole;
}

bool files_read_text(struct files *files, const char *path, size_t max_bytes,
                     struct buffer *content, struct error *error) {
    return files_read(files, path, max_bytes, content, error) && text_decode(content, path, error);
}

// A path that goes on past a plain file names an entry of an archive, and gets the archive's
// status.
static bool stat_or_archive(const char *path, struct stat *status) {
    char *outer = string_copy(path), *slash;
    int result;
    while ((result = stat(outer, status)) != 0 && errno == ENOTDIR && (slash = strrchr(outer, '/')))
        *slash = 0;
    free(outer);
    return result == 0;
}

struct file_stamp file_stamp_of(const char *path) {
    struct stat status;
    if (!stat_or_archive(path, &status))
        return (struct file_stamp){ 0 };
    // The status time, unlike the modification time, cannot be set back by a copy.
    return (struct file_stamp){ status.st_dev, status.st_ino, status.st_size,
                                status.st_ctim.tv_sec * SECOND_NS + status.st_ctim.tv_nsec };
}

// The kernel stamps files by its coarse clock, and some file systems round that to two seconds.
bool file_stamp_is_settled(struct file_stamp stamp) {
    struct timespec now = { 0 };
    clock_gettime(CLOCK_REALTIME_COARSE, &now);
    const int64_t rounding = stamp.changed_ns % SECOND_NS ? 0 : 2 * (int64_t)SECOND_NS;
    return stamp.changed_ns + rounding < now.tv_sec * SECOND_NS + now.tv_nsec;
}

bool file_stamps_equal(struct file_stamp a, struct file_stamp b) {
    return a.device == b.device && a.inode == b.inode && a.size == b.size &&
           a.changed_ns == b.changed_ns;
}

char *path_beside(const char *beside, const char *path) {
    const int folder_length = path[0] == '/' ? 0 : (int)(path_name(beside) - beside);
    return string_format("%.*s%s", folder_length, beside, path);
}

bool path_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_ending(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot + 1 : "";
}

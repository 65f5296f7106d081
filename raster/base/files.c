#include "raster/base/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/openat2.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "raster/base/broker.h"
#include "raster/base/encoding.h"
#include "raster/base/limits.h"
#include "raster/base/words.h"

enum { READ_CHUNK_BYTES = 64 * 1024, SECOND_NS = 1000000000 };

bool files_set_root(struct files *files, const char *folder, struct error *error) {
    struct stat status;
    free(files->root);
    free(files->root_name);
    files->root_name = string_copy(folder);
    files->root = realpath(folder, NULL);
    if (!files->root || stat(files->root, &status) != 0)
        return fail(error, ERROR_USAGE, "cannot use '%s' as the root: %s", folder, strerror(errno));
    if (!S_ISDIR(status.st_mode))
        return fail(error, ERROR_USAGE, "cannot use '%s' as the root: it is not a folder", folder);
    return true;
}

struct files files_with_root_of(const struct files *other) {
    return (struct files){ .root = other->root ? string_copy(other->root) : NULL,
                           .root_name = other->root_name ? string_copy(other->root_name) : NULL };
}

void files_free(struct files *files) {
    array_each (record, &files->asked)
        free(record->path);
    array_free(&files->asked);
    free(files->root);
    free(files->root_name);
    files->root = files->root_name = NULL;
}

static void remember(struct files *files, const char *path) {
    array_each (record, &files->asked)
        if (strcmp(record->path, path) == 0)
            return;
    const struct file_stamp stamp = file_stamp_of(path);
    array_push(&files->asked,
               (struct file_record){ string_copy(path), stamp, file_stamp_is_settled(stamp) });
}

// The path to open, or null. "Missing" and "outside" look alike, so that a stranger's scene
// cannot probe for files.
static char *resolve(const struct files *files, const char *path) {
    if (!files->root)
        return string_copy(path);
    // The root's own name is trusted, even if it goes through a link and back up with "..".
    size_t length = files->root_name ? strlen(files->root_name) : 0;
    while (length && files->root_name[length - 1] == '/')
        length--;
    if (!length || strncmp(path, files->root_name, length) != 0 || path[length] != '/')
        return root_resolve(files->root, path);
    char *from_root = string_format("%s%s", files->root, path + length);
    char *real = root_resolve(files->root, from_root);
    free(from_root);
    return real;
}

// What follows the archive's own path, or null if `path` does not lead into it.
static const char *path_in_archive(struct files *files, const char *path) {
    const size_t length = files->archive ? strlen(files->archive->path) : 0;
    if (!length || strncmp(path, files->archive->path, length) != 0 || path[length] != '/')
        return length && files->archive->is_sealed ? path : NULL;
    remember(files, path);
    return path + length + 1;
}

bool files_exist(struct files *files, const char *path) {
    const char *entry = path_in_archive(files, path);
    if (entry)
        return files->archive->has(files->archive, entry);
    remember(files, path);
    char *real = resolve(files, path);
    const bool exists = real && access(real, F_OK) == 0;
    free(real);
    return exists;
}

// Under a root, `real` had no links when it was checked, and one put there since is not followed.
static int open_resolved(const struct files *files, const char *real, int extra_flags) {
    const int flags = O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY | extra_flags;
    if (!files->root)
        return open(real, flags);
    const struct open_how how = { .flags = (unsigned)flags, .resolve = RESOLVE_NO_SYMLINKS };
    const int descriptor = (int)syscall(SYS_openat2, AT_FDCWD, real, &how, sizeof how);
    // Kernels before 5.6 lack the call, and some containers forbid it.
    const bool is_unavailable = descriptor < 0 && (errno == ENOSYS || errno == EPERM);
    return is_unavailable ? open(real, flags | O_NOFOLLOW) : descriptor;
}

// Of several, it takes the same one whatever the order of the folder.
char *files_match_name(const struct files *files, const char *folder, const char *name) {
    if (files->archive && files->archive->is_sealed)
        return NULL;
    char *real = resolve(files, folder), *match = NULL;
    if (real && broker_is_connected()) {
        free(real);
        const struct broker_request request = { BROKER_MATCH_NAME, .path = folder, .name = name };
        struct broker_answer answer;
        broker_ask(&request, &answer, &(struct error){ 0 });
        return answer.bytes.data;
    }
    const int descriptor = real ? open_resolved(files, real, O_DIRECTORY) : -1;
    DIR *entries = descriptor >= 0 ? fdopendir(descriptor) : NULL;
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

// Asked before opening, which alone can stir a device.
static bool check_plain(const char *real, const char *path, struct error *error) {
    struct stat status;
    if (!real)
        return fail(error, ERROR_MISSING, "cannot read '%s': there is no such file inside the root",
                    path);
    if (stat(real, &status) != 0)
        return fail(error, errno == ENOENT || errno == ENOTDIR ? ERROR_MISSING : ERROR_INPUT,
                    "cannot read '%s': %s", path, strerror(errno));
    return S_ISREG(status.st_mode) ||
           fail(error, ERROR_INPUT, "cannot read '%s': it is %s", path,
                S_ISDIR(status.st_mode) ? "a folder"
                                        : "a pipe, socket or device, not a plain file");
}

int files_open(struct files *files, const char *path, struct error *error) {
    const char *entry = path_in_archive(files, path);
    if (entry)
        return files->archive->open(files->archive, entry, error);
    remember(files, path);
    char *real = resolve(files, path);
    const bool is_plain = check_plain(real, path, error);
    int descriptor = -1;
    if (is_plain && broker_is_connected())
        descriptor = broker_open(BROKER_OPEN_INPUT, path, error);
    else if (is_plain && (descriptor = open_resolved(files, real, 0)) < 0)
        error_set(error, ERROR_INPUT, "cannot read '%s': %s", path, strerror(errno));
    free(real);
    return descriptor;
}

int inherited_descriptor(const char *path) {
    static const char FOLDER[] = "/dev/fd/";
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0)
        return STDIN_FILENO;
    char *end = NULL;
    const long number = has_prefix(path, FOLDER) ? strtol(path + strlen(FOLDER), &end, 10) : 0;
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

// Under a root, a path is found even if it goes into a missing folder outside and back with "..".
static int stat_as_resolved(const char *path, struct stat *status) {
    const int result = stat(path, status);
    if (result == 0 || !strstr(path, "/.."))
        return result;
    char *cancelled = path_absolute(path);
    const int second_result = stat(cancelled, status);
    free(cancelled);
    return second_result;
}

// A path that goes on past a plain file names an entry of an archive, and gets the archive's
// status.
static bool stat_or_archive(const char *path, struct stat *status) {
    char *outer = string_copy(path), *slash;
    int result;
    while ((result = stat_as_resolved(outer, status)) != 0 && errno == ENOTDIR &&
           (slash = strrchr(outer, '/')))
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

bool path_is_folder(const char *path) {
    struct stat status;
    return stat_as_resolved(path, &status) == 0 && S_ISDIR(status.st_mode);
}

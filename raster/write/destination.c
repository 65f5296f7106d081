#include "raster/write/destination.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libdeflate.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "raster/base/broker.h"
#include "raster/base/clock.h"
#include "raster/base/files.h"
#include "raster/base/words.h"

enum { MAX_LINKS = 40 }; // as in the kernel; stat() has refused a loop before they are followed

enum { READER_POLL_MILLISECONDS = 10 };

static _Thread_local int scratch_file = -1; // from destination_make_scratch(), until it is opened

bool destination_fail(const struct destination *destination, struct error *error) {
    if (strcmp(destination->name, "-") == 0)
        return fail(error, ERROR_SYSTEM, "cannot write to standard output: %s", strerror(errno));
    return fail(error, ERROR_SYSTEM, "cannot write '%s': %s", destination->name, strerror(errno));
}

// Renaming onto a symbolic link would replace the link, and not the file that it stands for.
static char *follow_links(const char *path) {
    char *followed = string_copy(path);
    for (int i = 0; i < MAX_LINKS; i++) {
        char target[PATH_MAX] = "";
        if (readlink(followed, target, sizeof target - 1) < 0)
            break;
        char *next = path_beside(followed, target);
        free(followed);
        followed = next;
    }
    return followed;
}

static bool make_folders(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        const bool is_there = access(path, F_OK) == 0 || mkdir(path, 0777) == 0 || errno == EEXIST;
        *slash = '/';
        if (!is_there)
            return false;
    }
    return true;
}

// The host is in it because the nodes of a cluster share folders, but not process numbers.
static char *temporary_prefix(const char *beside, pid_t process) {
    char host[HOST_NAME_MAX + 1] = "";
    if (gethostname(host, sizeof host - 1) != 0)
        host[0] = '\0';
    return string_format("%.*s.p5render-%s-%d-", (int)(path_name(beside) - beside), beside, host,
                         (int)process);
}

// No live writer has this name, as it holds the destination's address; a dead one may have left it.
static void name_temporary(struct destination *destination) {
    char *prefix = temporary_prefix(destination->path, getpid());
    destination->temporary = string_format("%s%p", prefix, (void *)destination);
    unlink(destination->temporary);
    free(prefix);
}

// A file without a name vanishes with the process, however that ends. It is named through /proc.
static int create_file(struct destination *destination) {
    if (access("/proc/self/fd", X_OK) == 0) {
        char *folder = path_beside(destination->path, ".");
        const int descriptor = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
        free(folder);
        if (descriptor >= 0)
            return descriptor;
    }
    name_temporary(destination);
    return open(destination->temporary, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
}

int destination_make_scratch(struct error *error) {
    scratch_file = memfd_create("scratch", MFD_CLOEXEC);
    if (scratch_file < 0)
        error_set(error, ERROR_SYSTEM, "cannot make a file in memory: %s", strerror(errno));
    return scratch_file;
}

static bool is_scratch(const char *path) {
    return scratch_file >= 0 && strcmp(path, DESTINATION_SCRATCH) == 0;
}

static int open_stream(const char *path, bool never_waits) {
    const int descriptor =
        open(path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC | (never_waits ? O_NONBLOCK : 0));
    if (descriptor >= 0 && never_waits)
        fcntl(descriptor, F_SETFL, O_APPEND);
    return descriptor;
}

static int open_descriptor(struct destination *destination, const char *path) {
    if (is_scratch(path)) {
        const int descriptor = fcntl(scratch_file, F_DUPFD_CLOEXEC, 0);
        scratch_file = -1;
        return descriptor;
    }
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    struct stat earlier;
    const bool exists = stat(path, &earlier) == 0;
    if (exists && (!S_ISREG(earlier.st_mode) || strncmp(path, "/dev/fd/", 8) == 0))
        return open_stream(path, destination->never_waits);
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT || !path[0])
        return -1;

    destination->path = follow_links(path);
    const int descriptor = make_folders(destination->path) ? create_file(destination) : -1;
    if (descriptor >= 0 && exists)
        fchmod(descriptor, earlier.st_mode & 0777); // not every file system has modes
    return descriptor;
}

// The supervisor must not wait for a named pipe's reader, so the waiting is done here.
static bool open_through_broker(struct destination *destination, struct error *error) {
    const struct broker_request request = { BROKER_CREATE, .path = destination->name };
    struct broker_answer answer;
    while (broker_ask(&request, &answer, error) && answer.descriptor < 0)
        poll(NULL, 0, READER_POLL_MILLISECONDS);
    destination->descriptor = answer.descriptor;
    destination->handle = answer.handle;
    destination->path = answer.handle ? string_copy(destination->name) : NULL;
    return answer.descriptor >= 0;
}

bool destination_open(struct destination *destination, const char *path, struct error *error) {
    destination->name = string_copy(path);
    if (broker_is_connected() && !is_scratch(path))
        return open_through_broker(destination, error);
    const double start = thread_seconds();
    destination->descriptor = open_descriptor(destination, path);
    destination->seconds += thread_seconds() - start;
    return destination->descriptor >= 0 || destination_fail(destination, error);
}

bool destination_write(struct destination *destination, const void *bytes, size_t length,
                       struct error *error) {
    const double start = thread_seconds();
    if (destination->keeps_checksum)
        destination->checksum = libdeflate_crc32(destination->checksum, bytes, length);
    for (size_t done = 0; done < length;) {
        const ssize_t wrote =
            write(destination->descriptor, (const char *)bytes + done, length - done);
        if (wrote >= 0)
            done += (size_t)wrote;
        else if (errno == EAGAIN) // whoever started us may have made the pipe non-blocking
            poll(&(struct pollfd){ .fd = destination->descriptor, .events = POLLOUT }, 1, -1);
        else if (errno != EINTR)
            return destination_fail(destination, error);
    }
    destination->seconds += thread_seconds() - start;
    return true;
}

static bool link_as(const struct destination *destination, const char *path) {
    char self[sizeof "/proc/self/fd/2147483647"];
    snprintf(self, sizeof self, "/proc/self/fd/%d", destination->descriptor);
    return linkat(AT_FDCWD, self, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

static bool take_name(struct destination *destination) {
    if (!destination->temporary) {
        if (link_as(destination, destination->path))
            return true;
        name_temporary(destination); // only rename() can replace a file
        if (!link_as(destination, destination->temporary))
            return false;
    }
    return rename(destination->temporary, destination->path) == 0;
}

static bool release_handle(struct destination *destination, enum broker_operation operation,
                           struct error *error) {
    const struct broker_request request = { operation, .handle = destination->handle };
    struct broker_answer answer;
    destination->handle = 0;
    return broker_ask(&request, &answer, error);
}

bool destination_commit(struct destination *destination, struct error *error) {
    const double start = thread_seconds();
    // Network file systems report a full disk on closing. Closing a copy keeps the file ours.
    const int copy = fcntl(destination->descriptor, F_DUPFD_CLOEXEC, 0);
    if (copy < 0 || close(copy) != 0)
        return destination_fail(destination, error);
    if (destination->handle && !release_handle(destination, BROKER_COMMIT, error))
        return false;
    if (destination->path && !broker_is_connected() && !take_name(destination))
        return destination_fail(destination, error);
    destination_close(destination);
    destination->seconds += thread_seconds() - start;
    return true;
}

void destination_close(struct destination *destination) {
    if (destination->name && destination->descriptor >= 0)
        close(destination->descriptor);
    if (destination->handle)
        release_handle(destination, BROKER_DISCARD, &(struct error){ 0 });
    if (destination->temporary)
        unlink(destination->temporary);
    free(destination->name);
    free(destination->path);
    free(destination->temporary);
    *destination = (struct destination){ .seconds = destination->seconds };
}

int destination_open_existing(const char *path) {
    if (broker_is_connected())
        return broker_open(BROKER_OPEN_OUTPUT, path, &(struct error){ 0 });
    struct stat status;
    const bool is_plain = stat(path, &status) == 0 && S_ISREG(status.st_mode);
    return is_plain ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY) : -1;
}

void destination_remove_leftovers(const char *path, pid_t process) {
    char *followed = follow_links(path);
    char *prefix = temporary_prefix(followed, process);
    char *folder = path_beside(followed, ".");
    const char *start = path_name(prefix);
    DIR *entries = opendir(folder);
    for (const struct dirent *entry; entries && (entry = readdir(entries));)
        if (has_prefix(entry->d_name, start))
            unlinkat(dirfd(entries), entry->d_name, 0);
    if (entries)
        closedir(entries);
    free(folder);
    free(prefix);
    free(followed);
}

bool destination_save(const char *path, const void *bytes, size_t length, struct error *error) {
    struct destination file = { 0 };
    const bool is_saved = destination_open(&file, path, error) &&
                          destination_write(&file, bytes, length, error) &&
                          destination_commit(&file, error);
    destination_close(&file);
    return is_saved;
}

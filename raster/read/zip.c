#include "raster/read/zip.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <unistd.h>

#include <zip.h>

#include "raster/base/array.h"
#include "raster/base/library.h"
#include "raster/base/limits.h"

enum { CHUNK_BYTES = 256 * 1024 };

#define EACH_FUNCTION(DO)                                                                          \
    DO(zip_discard)                                                                                \
    DO(zip_error_code_zip)                                                                         \
    DO(zip_error_fini)                                                                             \
    DO(zip_error_init)                                                                             \
    DO(zip_error_strerror)                                                                         \
    DO(zip_fclose)                                                                                 \
    DO(zip_file_get_error)                                                                         \
    DO(zip_fopen_index)                                                                            \
    DO(zip_fread)                                                                                  \
    DO(zip_get_error)                                                                              \
    DO(zip_get_name)                                                                               \
    DO(zip_get_num_entries)                                                                        \
    DO(zip_open_from_source)                                                                       \
    DO(zip_source_buffer_create)                                                                   \
    DO(zip_source_free)                                                                            \
    DO(zip_stat_index)

// These are process-wide, as the library is.
static struct { EACH_FUNCTION(LIBRARY_POINTER) } libzip;

struct named_entry {
    const char *path;
    size_t entry;
};

struct zip_reader {
    zip_t *archive;
    const char *name;
    size_t max_bytes, unpacked_bytes;
    ARRAY(char *) paths;
    struct named_entry *sorted; // by path, ignoring case
};

// Debian numbered the same interface 4 until its release 13.
static bool load_library(struct error *error) {
#define SYMBOL(name) { #name, &libzip.name },
    const struct library_symbol symbols[] = { EACH_FUNCTION(SYMBOL) };
    struct library library = { "libzip.so.4", "libzip4", symbols, COUNT_OF(symbols) };
    if (library_load(&library, &(struct error){ 0 }))
        return true;
    library.file = "libzip.so.5";
    library.package = "libzip5 or libzip4";
    return library_load(&library, error);
}

bool zip_has_signature(const struct buffer *bytes) {
    return bytes->length >= 4 &&
           (memcmp(bytes->data, "PK\3\4", 4) == 0 || memcmp(bytes->data, "PK\5\6", 4) == 0);
}

static zip_t *open_archive(const struct buffer *bytes, const char *name, struct error *error) {
    zip_error_t cause;
    libzip.zip_error_init(&cause);
    zip_source_t *source = libzip.zip_source_buffer_create(bytes->data, bytes->length, 0, &cause);
    zip_t *archive = source ? libzip.zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    if (!archive) {
        libzip.zip_source_free(source);
        if (zip_has_signature(bytes))
            error_set(error, ERROR_INPUT, "'%s' is cut off or damaged: %s", name,
                      libzip.zip_error_code_zip(&cause) == ZIP_ER_NOZIP
                          ? "the list of its files is missing"
                          : libzip.zip_error_strerror(&cause));
        else
            error_set(error, ERROR_INPUT, "'%s' is not a zip archive", name);
    }
    libzip.zip_error_fini(&cause);
    return archive;
}

// Some Windows programs write backslashes, and some writers start a path with a slash.
static char *normalize_path(const char *stored) {
    char *path = string_copy(stored + strspn(stored, "/\\"));
    for (char *at = path; (at = strchr(at, '\\'));)
        *at = '/';
    return path;
}

static int compare_entries(const void *a, const void *b) {
    const struct named_entry *first = a, *second = b;
    const int order = strcasecmp(first->path, second->path);
    return order ? order : strcmp(first->path, second->path);
}

static int compare_ignoring_case(const void *a, const void *b) {
    const struct named_entry *first = a, *second = b;
    return strcasecmp(first->path, second->path);
}

struct zip_reader *zip_reader_open(const struct buffer *bytes, const char *name, size_t max_bytes,
                                   struct error *error) {
    if (!load_library(error))
        return NULL;
    zip_t *archive = open_archive(bytes, name, error);
    if (!archive)
        return NULL;
    struct zip_reader *reader = memory_zeroed(1, sizeof *reader);
    *reader = (struct zip_reader){ .archive = archive, .name = name, .max_bytes = max_bytes };
    const size_t count = (size_t)libzip.zip_get_num_entries(archive, 0);
    reader->sorted = memory_zeroed(count, sizeof *reader->sorted);
    for (size_t i = 0; i < count; i++) {
        const char *stored = libzip.zip_get_name(archive, i, ZIP_FL_ENC_GUESS);
        array_push(&reader->paths, normalize_path(stored ? stored : ""));
        reader->sorted[i] = (struct named_entry){ reader->paths.items[i], i };
    }
    qsort(reader->sorted, count, sizeof *reader->sorted, compare_entries);
    return reader;
}

void zip_reader_close(struct zip_reader *reader) {
    if (!reader)
        return;
    libzip.zip_discard(reader->archive);
    array_each (path, &reader->paths)
        free(*path);
    array_free(&reader->paths);
    free(reader->sorted);
    free(reader);
}

size_t zip_reader_count(const struct zip_reader *reader) {
    return reader->paths.count;
}

const char *zip_reader_path(const struct zip_reader *reader, size_t entry) {
    return reader->paths.items[entry];
}

bool zip_reader_find(const struct zip_reader *reader, const char *path, size_t *entry) {
    const struct named_entry key = { .path = path };
    const size_t count = reader->paths.count;
    const struct named_entry *found =
        bsearch(&key, reader->sorted, count, sizeof key, compare_entries);
    if (!found)
        found = bsearch(&key, reader->sorted, count, sizeof key, compare_ignoring_case);
    if (found)
        *entry = found->entry;
    return found;
}

static bool fail_to_unpack(const struct zip_reader *reader, size_t entry, zip_error_t *cause,
                           struct error *error) {
    const char *path = zip_reader_path(reader, entry);
    const int code = libzip.zip_error_code_zip(cause);
    if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP)
        return fail(error, ERROR_UNSUPPORTED, "'%s' in '%s' is encrypted", path, reader->name);
    if (code == ZIP_ER_COMPNOTSUPP)
        return fail(error, ERROR_UNSUPPORTED,
                    "'%s' in '%s' is compressed in a way that cannot be read", path, reader->name);
    return fail(error, ERROR_INPUT, "'%s' in '%s' is damaged: %s", path, reader->name,
                libzip.zip_error_strerror(cause));
}

static bool check_size(const struct zip_reader *reader, uint64_t size, struct error *error) {
    return size <= reader->max_bytes - reader->unpacked_bytes ||
           fail(error, ERROR_LIMIT, "'%s' unpacks to over the limit of %zu MB", reader->name,
                reader->max_bytes / MEGABYTE);
}

// The stated size may be false, so this counts what really comes. Reading to the end also makes
// libzip compare the checksum.
static bool unpack(struct zip_reader *reader, size_t entry, zip_file_t *file,
                   struct buffer *content, struct error *error) {
    for (;;) {
        const size_t length = content->length;
        const zip_int64_t got =
            libzip.zip_fread(file, buffer_extend(content, CHUNK_BYTES), CHUNK_BYTES);
        buffer_truncate(content, length + (got > 0 ? (size_t)got : 0));
        if (got < 0)
            return fail_to_unpack(reader, entry, libzip.zip_file_get_error(file), error);
        if (got == 0)
            return true;
        if (!check_size(reader, (uint64_t)got, error))
            return false;
        reader->unpacked_bytes += (size_t)got;
    }
}

bool zip_reader_read(struct zip_reader *reader, size_t entry, struct buffer *content,
                     struct error *error) {
    if (!check_size(reader, zip_reader_stated_size(reader, entry), error))
        return false;
    zip_file_t *file = libzip.zip_fopen_index(reader->archive, entry, 0);
    if (!file)
        return fail_to_unpack(reader, entry, libzip.zip_get_error(reader->archive), error);
    const bool is_unpacked = unpack(reader, entry, file, content, error);
    libzip.zip_fclose(file);
    return is_unpacked;
}

uint64_t zip_reader_stated_size(const struct zip_reader *reader, size_t entry) {
    zip_stat_t stated;
    return libzip.zip_stat_index(reader->archive, entry, 0, &stated) == 0 ? stated.size : 0;
}

int zip_memory_file(const struct buffer *content, struct error *error) {
    const int descriptor = memfd_create("unzipped", MFD_CLOEXEC);
    if (descriptor >= 0 &&
        pwrite(descriptor, content->data, content->length, 0) == (ssize_t)content->length)
        return descriptor;
    error_set(error, ERROR_SYSTEM, "cannot unpack a file into memory: %s", strerror(errno));
    if (descriptor >= 0)
        close(descriptor);
    return -1;
}

// Every input file of a job is opened through this. It keeps them inside the root, refuses what is
// not a plain file, and remembers what was read.
#pragma once

#include <stdint.h>

#include "raster/base/array.h"
#include "raster/base/buffer.h"
#include "raster/base/error.h"
#include "raster/base/path.h"
#include "raster/base/root_path.h"

// Enough to tell whether a file has changed. All zero for one that is missing.
struct file_stamp {
    uint64_t device, inode;
    int64_t size, changed_ns;
};

struct file_record {
    char *path;
    struct file_stamp stamp;
    bool is_settled; // file_stamp_is_settled(), at the time when it was asked for
};

// A file whose entries are read as if it were a folder. Embed it as the first member of its reader.
struct file_archive {
    const char *path;
    bool (*has)(struct file_archive *self, const char *entry);
    int (*open)(struct file_archive *self, const char *entry,
                struct error *error); // as files_open()
    bool is_sealed;                   // every path is looked for inside it, and none on disk
};

// A zeroed one may read anything.
struct files {
    char *root;                      // canonical; null for no restriction
    ARRAY(struct file_record) asked; // every path that was asked for, found or not
    struct file_archive *archive;    // may be null
    char *root_name;                 // as it was given; may be null
};

bool files_set_root(struct files *files, const char *folder, struct error *error);
// An empty one with the same root, for another thread or another list of files.
struct files files_with_root_of(const struct files *other);
void files_free(struct files *files);

// Whether files_open() would find something that it may open.
bool files_exist(struct files *files, const char *path);

// The name in `folder` that is `name` but for its case, or null. The caller frees it.
char *files_match_name(const struct files *files, const char *folder, const char *name);

// Returns a descriptor for the caller to close, or -1.
int files_open(struct files *files, const char *path, struct error *error);

// Adds the file's bytes to the empty `content`, which the caller frees whatever the result.
bool files_read(struct files *files, const char *path, size_t max_bytes, struct buffer *content,
                struct error *error);
// The same, then text_decode().
bool files_read_text(struct files *files, const char *path, size_t max_bytes,
                     struct buffer *content, struct error *error);

// For "-", standard input, and for <(command), the pipe that the shell passes. Otherwise -1.
int inherited_descriptor(const char *path);
// Reads an open file or pipe to its end. `name` is for messages.
bool descriptor_read(int descriptor, const char *name, size_t max_bytes, struct buffer *content,
                     struct error *error);

struct file_stamp file_stamp_of(const char *path);
// Whether a change from now on is sure to give another stamp. File times move in ticks, so one just
// after the last may not.
bool file_stamp_is_settled(struct file_stamp stamp);
bool file_stamps_equal(struct file_stamp a, struct file_stamp b);

bool path_is_folder(const char *path);

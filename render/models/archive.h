// A zip that holds a model with the files that it names. Nothing is written to disk, and nothing
// outside the zip can be named from inside it.
#pragma once

#include "raster/read/zip.h"
#include "render/models/format.h"

struct model_archive {
    struct file_archive folder;
    struct files files; // for the model's reader
    struct zip_reader *reader;
    struct file_archive *outer; // the zip that this one lies in, or null
};

// `bytes` and `path` must outlive the zeroed archive, which the caller closes whatever the result.
bool model_archive_open(struct model_archive *archive, const struct buffer *bytes, const char *path,
                        struct files *files, struct error *error);
void model_archive_close(struct model_archive *archive);

bool model_archive_is_3mf(const struct model_archive *archive);

struct archive_choice {
    size_t entry;
    size_t other_count; // of models, not counting those with its name in another format
};

// Takes the best format, and of that the largest file. Fails if there is no model.
bool model_archive_choose(const struct model_archive *archive, struct archive_choice *choice,
                          struct error *error);

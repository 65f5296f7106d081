// Works out a render's fingerprint: the program, the files that it reads, and the flags that change
// its pixels. It depends on contents only, so it is the same on every machine and in every folder.
#pragma once

#include "cmd/program/program.h"

struct provenance_desc {
    const struct options *options;
    const struct program_source *source;
    struct program_settings settings;
    const struct files *files;
    size_t set_up_count;   // how many of those had been asked for by the end of set-up
    const char *reference; // the picture that --check asked for, which is no input; or null
};

// For one thread. A zeroed one is not in use.
struct provenance {
    struct provenance_desc desc;
    struct buffer fingerprint;
    size_t file_count; // of desc.files, looked at so far
};

void provenance_begin(struct provenance *provenance, const struct provenance_desc *desc);
// For one lane, whose set-up asked for the first `set_up_count` of its `files`.
struct provenance provenance_copy(const struct provenance *provenance, const struct files *files,
                                  size_t set_up_count);
void provenance_free(struct provenance *provenance);

// The fingerprint, with the files that frames have loaded so far, as many as fit in `max_bytes`.
// It is valid until the next call.
const char *provenance_fingerprint(struct provenance *provenance, size_t max_bytes);

// In what the fingerprint `kept` differs from this render, or null. Files that its frames loaded
// are compared with what they hold now. The caller frees the result.
char *provenance_difference(const struct provenance *provenance, const char *kept);

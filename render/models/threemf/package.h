// A 3MF package: a zip archive whose model parts are read as they are needed.
#pragma once

#include "raster/read/zip.h"
#include "render/models/threemf/part.h"

struct threemf_package {
    const char *path; // for messages
    struct error *error;
    struct zip_reader *zip;
    struct threemf_part **parts; // by zip entry; null until read
    struct threemf_part *root;   // the part with the build
    unsigned omissions;          // bits of enum threemf_omission, for what has been used so far
};

// Opens a zeroed package and reads its root part. The caller closes it whatever the result.
// `bytes` must outlive it.
bool threemf_package_open(struct threemf_package *package, const struct buffer *bytes,
                          const char *path, struct error *error);
void threemf_package_close(struct threemf_package *package);

// Finds the zip entry for a part name, which is a URI such as "/3D/my%20part.model".
bool threemf_package_find(const struct threemf_package *package, const char *uri, size_t *entry);

// Gives the model part of that name, or null on failure.
struct threemf_part *threemf_package_part(struct threemf_package *package, const char *uri);

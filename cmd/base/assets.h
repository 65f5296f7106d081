// What has been read from files, kept so that a file is read once however often it is asked for,
// and from one job of a batch to the next. A cache serves one thread, and outlives
// renderers.
#pragma once

#include <stddef.h>

#include "raster/base/error.h"
#include "raster/base/files.h"

// The first member of each kind's struct. Jobs share an asset, so nothing that a scene can see of
// it may change after loading: a command that would change it works on a copy.
struct asset {
    const struct asset_kind *kind;
};

struct asset_request {
    const char *path;
    int variant; // assets of one file that differ in this are loaded and kept apart
    // Read everything through this. The asset is loaded again when any of those files changes.
    struct files *files;
};

struct asset_kind {
    size_t size; // of its struct
    // Fills the zeroed asset. Its warnings are repeated to each job that uses the asset.
    bool (*load)(struct asset *asset, const struct asset_request *request, struct error *error);
    size_t (*bytes)(const struct asset *asset); // roughly, for the bound on the cache
    void (*destroy)(struct asset *asset);       // safe on a half-loaded one
};

struct assets;

// Between jobs it keeps at most `max_bytes`, dropping what was used longest ago.
struct assets *assets_create(size_t max_bytes);
void assets_free(struct assets *assets); // null is fine

// Null on failure. The asset is good until assets_end_job().
struct asset *assets_get(struct assets *assets, const struct asset_kind *kind,
                         const struct asset_request *request, struct error *error);

// The next job checks each file, and its own root, afresh.
void assets_end_job(struct assets *assets);

#include "cmd/base/assets.h"

#include <stdlib.h>
#include <string.h>

#include "raster/base/array.h"

enum { ENTRY_BYTES = 4096 }; // counted for each, so that tiny assets cannot pile up without end

struct kept_warning {
    struct place place;
    char *message;
};

struct entry {
    struct listener listener; // keeps the warnings of its loading
    ARRAY(struct kept_warning) warnings;

    struct asset *asset;
    char *path;
    int variant;
    struct files files; // the root that it was read under, and all that it asked for
    ARRAY(bool) found;  // of each of those
    size_t bytes;
    uint64_t last_job;
};

struct assets {
    ARRAY(struct entry *) entries;
    size_t max_bytes;
    uint64_t job;
};

struct assets *assets_create(size_t max_bytes) {
    struct assets *assets = memory_zeroed(1, sizeof *assets);
    assets->max_bytes = max_bytes;
    return assets;
}

static void entry_free(struct entry *entry) {
    entry->asset->kind->destroy(entry->asset);
    array_each (warning, &entry->warnings)
        free(warning->message);
    array_free(&entry->warnings);
    array_free(&entry->found);
    files_free(&entry->files);
    free(entry->asset);
    free(entry->path);
    free(entry);
}

static void drop(struct assets *assets, struct entry **entry) {
    entry_free(*entry);
    *entry = assets->entries.items[--assets->entries.count];
}

void assets_free(struct assets *assets) {
    if (!assets)
        return;
    array_each (entry, &assets->entries)
        entry_free(*entry);
    array_free(&assets->entries);
    free(assets);
}

static void keep_warning(struct listener *listener, const struct place *place,
                         const char *message) {
    struct entry *entry = (struct entry *)listener;
    array_push(&entry->warnings, (struct kept_warning){ *place, string_copy(message) });
}

static void repeat_warnings(const struct entry *entry, struct listener *listener) {
    array_each (warning, &entry->warnings)
        if (listener)
            listener->hear(listener, &warning->place, warning->message);
}

static bool has_same_root(const struct files *a, const struct files *b) {
    return a->root && b->root ? strcmp(a->root, b->root) == 0 : a->root == b->root;
}

// Asking through the job's `files` records the files as its inputs. What was loaded under another
// root never serves, as its loader may have seen names that are not in this one.
static bool is_fresh(const struct entry *entry, struct files *files) {
    if (!has_same_root(&entry->files, files))
        return false;
    for (size_t i = 0; i < entry->files.asked.count; i++) {
        const struct file_record *record = &entry->files.asked.items[i];
        if (!record->is_settled || files_exist(files, record->path) != entry->found.items[i] ||
            !file_stamps_equal(file_stamp_of(record->path), record->stamp))
            return false;
    }
    return true;
}

static struct entry *load(const struct asset_kind *kind, const struct asset_request *request,
                          struct error *error) {
    struct entry *entry = memory_zeroed(1, sizeof *entry);
    entry->listener.hear = keep_warning;
    entry->asset = memory_zeroed(1, kind->size);
    entry->asset->kind = kind;
    entry->path = string_copy(request->path);
    entry->variant = request->variant;
    entry->files = files_with_root_of(request->files);

    struct listener *listener = error->listener;
    error->listener = &entry->listener;
    const bool is_loaded = kind->load(
        entry->asset, &(struct asset_request){ entry->path, entry->variant, &entry->files }, error);
    error->listener = listener;
    repeat_warnings(entry, listener);
    array_each (record, &entry->files.asked) // even after a failure, for --watch
        array_push(&entry->found, files_exist(request->files, record->path));
    if (!is_loaded) {
        entry_free(entry);
        return NULL;
    }
    entry->bytes = kind->bytes(entry->asset) + ENTRY_BYTES;
    return entry;
}

static struct entry *find(struct assets *assets, const struct asset_kind *kind,
                          const struct asset_request *request, struct error *error) {
    array_each (slot, &assets->entries) {
        struct entry *entry = *slot;
        if (entry->asset->kind != kind || entry->variant != request->variant ||
            strcmp(entry->path, request->path) != 0)
            continue;
        if (entry->last_job == assets->job)
            return entry;
        if (!is_fresh(entry, request->files)) {
            drop(assets, slot);
            return NULL;
        }
        repeat_warnings(entry, error->listener);
        return entry;
    }
    return NULL;
}

struct asset *assets_get(struct assets *assets, const struct asset_kind *kind,
                         const struct asset_request *request, struct error *error) {
    struct entry *entry = find(assets, kind, request, error);
    if (!entry) {
        entry = load(kind, request, error);
        if (!entry)
            return NULL;
        array_push(&assets->entries, entry);
    }
    entry->last_job = assets->job;
    return entry->asset;
}

static int compare_newest_first(const void *a, const void *b) {
    const struct entry *const *first = a, *const *second = b;
    return ((*first)->last_job < (*second)->last_job) - ((*first)->last_job > (*second)->last_job);
}

void assets_end_job(struct assets *assets) {
    assets->job++;
    if (assets->entries.count > 1)
        qsort(assets->entries.items, assets->entries.count, sizeof(struct entry *),
              compare_newest_first);
    size_t room = assets->max_bytes, kept = 0;
    array_each (entry, &assets->entries) {
        if ((*entry)->bytes > room) {
            entry_free(*entry);
            continue;
        }
        room -= (*entry)->bytes;
        assets->entries.items[kept++] = *entry;
    }
    assets->entries.count = kept;
}

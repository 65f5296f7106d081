#include "raster/output/kept_frames.h"

#include "raster/read/decode.h"
#include "raster/write/picture.h"
#include "raster/write/sequence.h"

// The flags or the scene may have changed since the earlier run, and the size is where that shows.
static void check_size(const struct output_desc *desc, const char *path, struct error *error) {
    struct files files = { 0 };
    struct image kept = { 0 };
    if (image_load(&kept, &files, path, &(struct error){ 0 }) &&
        (kept.width != desc->width || kept.height != desc->height))
        warn(error, "--resume keeps '%s', which is %dx%d, but the new frames are %dx%d", path,
             kept.width, kept.height, desc->width, desc->height);
    image_free(&kept);
    files_free(&files);
}

bool *kept_frames_find(const struct output_desc *desc, struct error *error) {
    const int count = desc->last_frame - desc->first_frame + 1;
    bool *is_kept = memory_zeroed((size_t)count, sizeof *is_kept);
    bool has_any = false;
    for (int i = 0; i < count; i++) {
        char *path = sequence_path(desc->path, desc->first_frame + i);
        is_kept[i] = picture_is_whole(path);
        if (is_kept[i] && !has_any)
            check_size(desc, path, error);
        has_any |= is_kept[i];
        free(path);
    }
    return is_kept;
}

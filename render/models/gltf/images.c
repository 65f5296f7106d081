#include "render/models/gltf/images.h"

#include <pthread.h>
#include <stdatomic.h>

#include "raster/base/limits.h"
#include "raster/base/processors.h"
#include "raster/read/decode.h"
#include "render/models/gltf/uri.h"
#include "render/models/gltf/view.h"

enum { MAX_DECODING_THREADS = 8 };

static const size_t MAX_TEXTURE_BYTES = (size_t)MAX_MODEL_TEXTURE_MB * MEGABYTE;

// Where a texture may name an image, from the best to the last resort. The last two cannot be
// decoded, but trying them gives a warning that names the format.
static const char *const source_paths[] = {
    "extensions.EXT_texture_webp.source",   "extensions.EXT_texture_avif.source", "source",
    "extensions.KHR_texture_basisu.source", "extensions.MSFT_texture_dds.source",
};

struct image_job {
    char *name;
    struct buffer file; // unless it lies in a buffer view
    struct bytes bytes;
    struct image image;
    struct error error; // has no listener, since other threads write it
    size_t texture;     // in the mesh
    bool is_reported;
};

struct image_loader {
    struct gltf *gltf;
    struct mesh *mesh;
    struct image_job **jobs; // by the file's index; null until one is wanted
    size_t job_count;
    ARRAY(struct image_job *) queue;
    atomic_size_t next, total_bytes;
    atomic_bool has_skipped; // an image for the limit; the total may fall below that again
};

static char *image_name(const json_t *item, size_t index) {
    const char *uri = json_text_at(item, "uri"), *name = json_text_at(item, "name");
    if (*uri && !uri_is_data(uri))
        return uri_decode(uri);
    return *name ? string_format("image %zu (%s)", index, name) : string_format("image %zu", index);
}

// Files are read here, since `struct files` is for one thread.
static void add_job(struct image_loader *loader, size_t index) {
    struct gltf *gltf = loader->gltf;
    const json_t *item = gltf_item(gltf, "images", index);
    struct image_job *job = loader->jobs[index] = memory_zeroed(1, sizeof *job);
    job->name = image_name(item, index);
    loader->job_count++;
    array_push(&loader->queue, job);
    const char *uri = json_text_at(item, "uri");
    if (*uri) {
        gltf_read_uri(gltf, uri, MAX_IMAGE_BYTES, &job->file, &job->error);
        job->bytes = (struct bytes){ (const uint8_t *)job->file.data, job->file.length };
        loader->total_bytes += job->file.length;
    } else {
        struct error *model_error = gltf->error;
        struct buffer_view view = { 0 };
        gltf->error = &job->error;
        gltf_read_view(gltf, json_at(item, "bufferView"), &view);
        gltf->error = model_error;
        job->bytes = view.bytes;
    }
}

static void *decode_queue(void *argument) {
    struct image_loader *loader = argument;
    for (size_t i; (i = loader->next++) < loader->queue.count;) {
        struct image_job *job = loader->queue.items[i];
        if (loader->total_bytes > MAX_TEXTURE_BYTES)
            loader->has_skipped = true;
        else if (!job->error.kind)
            image_decode_untagged(&job->image, job->bytes.data, job->bytes.length, job->name,
                                  &job->error);
        loader->total_bytes += image_bytes(&job->image) - job->file.length;
        buffer_free(&job->file);
    }
    return NULL;
}

static int compare_largest_first(const void *first, const void *second) {
    const struct image_job *const *a = first, *const *b = second;
    return ((*a)->bytes.length < (*b)->bytes.length) - ((*a)->bytes.length > (*b)->bytes.length);
}

static void decode_in_parallel(struct image_loader *loader) {
    const size_t processors = (size_t)processor_count();
    qsort(loader->queue.items, loader->queue.count, sizeof(struct image_job *),
          compare_largest_first);
    loader->next = 0;
    pthread_t helpers[MAX_DECODING_THREADS - 1];
    size_t count = 0;
    while (count < COUNT_OF(helpers) && count + 1 < processors && count + 1 < loader->queue.count &&
           pthread_create(&helpers[count], NULL, decode_queue, loader) == 0)
        count++;
    decode_queue(loader);
    while (count > 0)
        pthread_join(helpers[--count], NULL);
    loader->queue.count = 0;
}

// The first of a texture's images that has not failed, or else its last. INVALID_SIZE if it has
// none.
static size_t choose_image(const struct image_loader *loader, size_t texture) {
    const json_t *item = gltf_item(loader->gltf, "textures", texture);
    size_t chosen = INVALID_SIZE;
    for (size_t i = 0; i < COUNT_OF(source_paths); i++) {
        const json_t *reference = json_at(item, source_paths[i]);
        if (!reference || !gltf_item(loader->gltf, "images", json_size_value(reference)))
            continue;
        chosen = json_size_value(reference);
        if (!loader->jobs[chosen] || !loader->jobs[chosen]->error.kind)
            break;
    }
    return chosen;
}

static bool check_limits(const struct image_loader *loader) {
    const struct gltf *gltf = loader->gltf;
    return (loader->job_count <= MAX_MODEL_FILES && loader->total_bytes <= MAX_TEXTURE_BYTES &&
            !loader->has_skipped) ||
           fail(gltf->error, ERROR_LIMIT, "'%s' is over the limit of %d MB in %d textures",
                gltf->source->path, MAX_MODEL_TEXTURE_MB, MAX_MODEL_FILES);
}

// Each round tries the next image of the textures whose earlier ones failed.
static bool decode_all(struct image_loader *loader, const struct texture_use *uses, size_t count) {
    for (size_t round = 0; round < COUNT_OF(source_paths); round++) {
        for (size_t i = 0; i < count; i++) {
            const size_t image = choose_image(loader, uses[i].texture);
            if (image != INVALID_SIZE && !loader->jobs[image])
                add_job(loader, image);
            if (!check_limits(loader))
                return false;
        }
        if (!loader->queue.count)
            break;
        decode_in_parallel(loader);
    }
    return check_limits(loader);
}

// Moves the image into the mesh, or says why it is not there.
static bool report(const struct image_loader *loader, struct image_job *job) {
    const struct gltf *gltf = loader->gltf;
    job->is_reported = true;
    if (job->error.kind == ERROR_LIMIT)
        return error_forward(gltf->error, &job->error);
    facts_add_texture(gltf->source->facts, job->name, job->image.width, job->image.height);
    if (job->error.kind) {
        warn(gltf->error, "a texture of '%s' is left out: %s", gltf->source->path,
             job->error.message);
        return true;
    }
    job->texture = loader->mesh->textures.count;
    array_push(&loader->mesh->textures, job->image);
    job->image = (struct image){ 0 };
    return true;
}

static bool set_map(const struct image_loader *loader, const struct texture_use *use) {
    const size_t image = choose_image(loader, use->texture);
    struct image_job *job = image == INVALID_SIZE ? NULL : loader->jobs[image];
    if (!job) {
        model_omit(loader->gltf->source, loader->gltf->error, "textures without an image");
        return true;
    }
    if (!job->is_reported && !report(loader, job))
        return false;
    struct material_map *map = &loader->mesh->materials.items[use->material].maps[use->kind];
    map->is_set = !job->error.kind;
    map->texture = job->texture;
    return true;
}

bool gltf_load_images(struct gltf *gltf, struct mesh *mesh, const struct texture_use *uses,
                      size_t use_count) {
    const size_t image_count = gltf_count(gltf, "images");
    struct image_loader loader = { gltf, mesh,
                                   .jobs = memory_zeroed(image_count, sizeof(struct image_job *)) };
    bool is_loaded = decode_all(&loader, uses, use_count);
    for (size_t i = 0; is_loaded && i < use_count; i++)
        is_loaded = set_map(&loader, &uses[i]);
    for (size_t i = 0; i < image_count; i++) {
        struct image_job *job = loader.jobs[i];
        if (job) {
            free(job->name);
            buffer_free(&job->file);
            image_free(&job->image);
            free(job);
        }
    }
    free(loader.jobs);
    array_free(&loader.queue);
    return is_loaded;
}

#include "render/documents.h"

#include "raster/vector/recording.h"
#include "render/core/sampling.h"
#include "render/core/shared_paint_pool.h"
#include "render/core/target.h"

void renderer_keep_vectors(struct renderer *renderer) {
    struct surface *existing = renderer->output ? renderer->output->raster : NULL;
    if (existing && !renderer->keeps_vectors)
        recording_start(existing);
    renderer->keeps_vectors = true;
}

bool image_source_set_markup(struct image_source *image, const char *markup, struct error *error) {
    if (image->target)
        return fail(error, ERROR_INPUT, "only an image can stand for an SVG");
    struct bitmap *bitmap = image_source_bitmap(image, error);
    if (bitmap)
        bitmap_set_markup(bitmap, markup);
    bitmap_release(bitmap);
    return bitmap != NULL;
}

static bool check_target(const struct target *target, struct error *error) {
    return (target && recording_of(target->raster)) ||
           fail(error, ERROR_USAGE,
                "SVG and PDF need a 2D canvas: WEBGL, shaders and solids are drawn as pixels, and "
                "leave no paths; for a print, write a PNG with --scale");
}

bool renderer_check_vectors(const struct renderer *renderer, struct error *error) {
    return check_target(renderer->output, error);
}

static bool write_target(struct target *target, const struct document_desc *desc,
                         struct buffer *file, struct error *error) {
    return check_target(target, error) &&
           document_write(recording_of(target->raster), target->renderer->paint_pool->pool, desc,
                          file, error);
}

bool renderer_write_document(struct renderer *renderer, const struct document_desc *desc,
                             struct buffer *file, struct error *error) {
    return write_target(renderer->output, desc, file, error);
}

bool image_source_write_document(struct image_source *canvas, const struct document_desc *desc,
                                 struct buffer *file, struct error *error) {
    if (canvas->target)
        target_note_read(canvas->target);
    return write_target(canvas->target, desc, file, error);
}

#include "render/webgl/batch/glyph_batch.h"

#include <cglm/struct/mat4.h>
#include <cglm/struct/vec2.h>
#include <cglm/struct/vec4.h>
#include <string.h>

#include "render/core/resolve.h"
#include "render/gl/program.h"
#include "render/gl/texture.h"
#include "render/webgl/batch/atlas.h"

enum {
    MAX_WAITING_GLYPHS = 16384,
    SPARE_ATLAS_ROWS = 32,
    // Past this the atlas starts afresh. With the largest glyph on top, it fits any device.
    FULL_ATLAS_TEXELS = 256 * ATLAS_WIDTH,
};

static const float MARGIN = 0.75f; // pixels around a glyph's box, for the outer half of its edge

// Neighbouring quads overlap. On a slant their depths are rounded differently, and one would bite
// into the next, so each glyph of a line lies this much nearer than the last, in a range of 2.
static const float DEPTH_STEP = 2e-6f;
enum { DEPTH_STEPS = 256 };

struct glyph_vertex {
    vec4s position; // in eye space; w is how much nearer to draw it
    vec3s place;    // in the glyph's box, from 0 to 1; z is its first texel
    vec4s color;    // premultiplied
};

struct glyph_batch {
    struct resource resource;
    struct batcher batcher;
    mat4s projection;
    ARRAY(struct glyph_vertex) vertices;
    ARRAY(uint32_t) indices;

    struct atlas atlas;
    struct texture texture;
    size_t uploaded_texels;
};

static void upload_atlas(struct glyph_batch *batch) {
    const size_t count = batch->atlas.texels.count;
    const int rows = (int)((count + ATLAS_WIDTH - 1) / ATLAS_WIDTH);
    if (rows > batch->texture.desc.height) {
        texture_destroy(&batch->texture);
        batch->texture =
            texture_create(&(struct texture_desc){ .width = ATLAS_WIDTH,
                                                   .height = rows + rows / 2 + SPARE_ATLAS_ROWS,
                                                   .format = FORMAT_RGBA32UI,
                                                   .filter = FILTER_NEAREST });
        batch->uploaded_texels = 0;
    }
    if (batch->uploaded_texels == count)
        return;
    array_reserve(&batch->atlas.texels, ATLAS_WIDTH);
    memset(batch->atlas.texels.items + count, 0, ATLAS_WIDTH * sizeof(struct texel));
    const size_t first_row = batch->uploaded_texels / ATLAS_WIDTH;
    texture_write(&batch->texture, (int)first_row, rows - (int)first_row,
                  batch->atlas.texels.items + first_row * ATLAS_WIDTH);
    batch->uploaded_texels = count;
}

static bool flush(struct batcher *self, struct renderer *renderer, struct error *error) {
    (void)self;
    struct glyph_batch *batch = renderer->glyphs;
    const size_t vertex_count = batch->vertices.count, index_count = batch->indices.count;
    batch->vertices.count = batch->indices.count = 0;
    if (!vertex_count)
        return true;

    const bool is_clip = renderer->pass.pipeline.stencil == STENCIL_MARK;
    struct program *program = program_builtin(renderer->device, "text.vert", "text.frag",
                                              is_clip ? "#define CLIP\n" : "", error);
    if (!program)
        return false;
    program_use(renderer->device, program);
    uniform_set(program_uniform(program, "uProjectionMatrix"), batch->projection.raw[0], 16);
    upload_atlas(batch);
    texture_bind(&batch->texture, program_uniform(program, "uAtlas")->unit, (struct wrapping){ 0 });

    const struct glyph_vertex *first = batch->vertices.items;
    const struct vertex_stream streams[] = {
        { .name = "aPosition", .size = 4, .stride = sizeof *first, .values = first->position.raw },
        { .name = "aPlace", .size = 3, .stride = sizeof *first, .values = first->place.raw },
        { .name = "aColor", .size = 4, .stride = sizeof *first, .values = first->color.raw },
    };
    const struct draw_call call = { .program = program,
                                    .streams = streams,
                                    .stream_count = COUNT_OF(streams),
                                    .primitive = PRIMITIVE_TRIANGLES,
                                    .vertex_count = vertex_count,
                                    .indices = batch->indices.items,
                                    .index_count = index_count };
    return renderer_draw(renderer, &call, error);
}

static void destroy(struct resource *self) {
    struct glyph_batch *batch = (struct glyph_batch *)self;
    array_free(&batch->vertices);
    array_free(&batch->indices);
    atlas_free(&batch->atlas);
    texture_destroy(&batch->texture);
    free(batch);
}

static struct glyph_batch *glyph_batch_of(struct renderer *renderer) {
    static const struct resource_kind kind = { .destroy = destroy };
    if (!renderer->glyphs) {
        renderer->glyphs = memory_zeroed(1, sizeof *renderer->glyphs);
        renderer->glyphs->batcher.flush = flush;
        pool_add(&renderer->pool, &renderer->glyphs->resource, &kind);
        resource_keep(renderer, &renderer->glyphs->resource);
    }
    return renderer->glyphs;
}

static bool matrices_equal(const mat4s *a, const mat4s *b) {
    for (int i = 0; i < 4; i++)
        if (!glms_vec4_eqv(a->col[i], b->col[i]))
            return false;
    return true;
}

// Flushes if what waits cannot share a draw call with one more glyph.
static bool begin_glyph_pass(struct canvas *canvas, const mat4s *projection, struct error *error) {
    struct renderer *renderer = canvas->renderer;
    struct glyph_batch *batch = glyph_batch_of(renderer);
    const bool is_atlas_full = batch->atlas.texels.count > FULL_ATLAS_TEXELS;
    const bool must_flush = is_atlas_full || batch->vertices.count / 4 >= MAX_WAITING_GLYPHS ||
                            renderer->desc.flushes_each_shape ||
                            !matrices_equal(projection, &batch->projection);
    if (must_flush && !renderer_flush(renderer, error))
        return false;
    if (is_atlas_full) {
        atlas_clear(&batch->atlas);
        batch->uploaded_texels = 0;
    }
    batch->projection = *projection;

    struct pass pass = canvas_pass(canvas);
    if (pass.pipeline.blend == BLEND_STRAIGHT || pass.pipeline.blend == BLEND_STRAIGHT_ADD)
        pass.pipeline.blend = pass.pipeline.blend == BLEND_STRAIGHT ? BLEND_NORMAL : BLEND_ADD;
    return renderer_begin_pass(renderer, &batch->batcher, &pass, error);
}

// The plane z = 0 in which a text lies.
struct sheet {
    mat4s to_eye, to_clip;
    vec2s half_viewport; // in pixels
    double size;         // of the em
    vec4s color;
};

static vec4s transformed(const mat4s *matrix, double x, double y) {
    return glms_mat4_mulv(*matrix, (vec4s){ { (float)x, (float)y, 0, 1 } });
}

// How many pixels a step along an axis of the sheet moves the point `clip` by.
static vec2s on_screen(const struct sheet *sheet, vec4s clip, int axis) {
    const vec4s step = sheet->to_clip.col[axis];
    const vec2s moved = { { step.x - clip.x / clip.w * step.w,
                            step.y - clip.y / clip.w * step.w } };
    return glms_vec2_scale(glms_vec2_mul(moved, sheet->half_viewport), 1 / clip.w);
}

// The margin along each axis of the sheet, in ems.
static vec2s margin_at(const struct sheet *sheet, vec4s clip) {
    if (clip.w <= 0)
        return (vec2s){ { 0, 0 } };
    const vec2s across = on_screen(sheet, clip, 0), down = on_screen(sheet, clip, 1);
    const float area = fabsf(glms_vec2_cross(across, down) * (float)sheet->size);
    return (vec2s){ { fminf(MARGIN * glms_vec2_norm(down) / area, 1),
                      fminf(MARGIN * glms_vec2_norm(across) / area, 1) } };
}

// A bit for each side of the view that the point is beyond.
static unsigned sides_beyond(vec4s clip) {
    return (unsigned)((clip.x < -clip.w) | (clip.x > clip.w) << 1 | (clip.y < -clip.w) << 2 |
                      (clip.y > clip.w) << 3);
}

static void add_quad(struct glyph_batch *batch, const struct sheet *sheet,
                     const struct placed_glyph *placed, float nearer) {
    const vec2s low = placed->glyph->low, extent = glms_vec2_sub(placed->glyph->high, low);
    const vec2s middle = glms_vec2_add(low, glms_vec2_scale(extent, 0.5f));
    const vec2s margin =
        margin_at(sheet, transformed(&sheet->to_clip, placed->x + middle.x * sheet->size,
                                     placed->y + middle.y * sheet->size));
    struct glyph_vertex corners[4];
    unsigned all_beyond = ~0U;
    for (int i = 0; i < 4; i++) {
        const vec2s ems = { { i & 1 ? extent.x + margin.x : -margin.x,
                              i & 2 ? extent.y + margin.y : -margin.y } };
        const double x = placed->x + (low.x + ems.x) * sheet->size;
        const double y = placed->y + (low.y + ems.y) * sheet->size;
        const vec4s clip = transformed(&sheet->to_clip, x, y);
        if (!isfinite(glms_vec4_norm2(clip)))
            return;
        all_beyond &= sides_beyond(clip);
        corners[i] = (struct glyph_vertex){ transformed(&sheet->to_eye, x, y),
                                            { { ems.x / extent.x, ems.y / extent.y, 0 } },
                                            sheet->color };
        corners[i].position.w = nearer;
    }
    if (all_beyond)
        return;

    static const uint32_t triangles[] = { 0, 1, 2, 2, 1, 3 };
    for (size_t i = 0; i < COUNT_OF(triangles); i++)
        array_push(&batch->indices, (uint32_t)batch->vertices.count + triangles[i]);
    const uint32_t first_texel = atlas_place(&batch->atlas, placed->glyph);
    for (int i = 0; i < 4; i++) {
        corners[i].place.z = (float)first_texel;
        array_push(&batch->vertices, corners[i]);
    }
}

static bool is_slanted(const mat4s *to_clip) {
    return to_clip->m02 != 0 || to_clip->m03 != 0 || to_clip->m12 != 0 || to_clip->m13 != 0;
}

bool glyph_batch_add(struct canvas *canvas, const struct layout *layout, vec4s color,
                     struct error *error) {
    const struct canvas_state *state = &canvas->state;
    const mat4s projection = target_projection(state->target, &state->camera);
    const mat4s to_eye = glms_mat4_mul(state->camera.view, state->model);
    const struct sheet sheet = {
        .to_eye = to_eye,
        .to_clip = glms_mat4_mul(projection, to_eye),
        .half_viewport = { { (float)state->target->pixel_width / 2,
                             (float)state->target->pixel_height / 2 } },
        .size = layout->size,
        .color = { { color.r * color.a, color.g * color.a, color.b * color.a, color.a } },
    };
    const float depth_step = is_slanted(&sheet.to_clip) ? DEPTH_STEP : 0;
    array_each (line, &layout->lines) {
        for (size_t i = 0; i < line->count; i++) {
            const struct placed_glyph *placed = &layout->glyphs.items[line->first + i];
            const struct glyph *glyph = placed->glyph;
            if (glyph->low.x == glyph->high.x || glyph->low.y == glyph->high.y)
                continue;
            if (glyph->curves.count > MAX_GLYPH_CURVES)
                return fail(error, ERROR_LIMIT,
                            "a glyph of the font has over the limit of %d curves",
                            MAX_GLYPH_CURVES);
            if (!begin_glyph_pass(canvas, &projection, error))
                return false;
            add_quad(canvas->renderer->glyphs, &sheet, placed,
                     depth_step * (float)(i % DEPTH_STEPS + 1));
        }
    }
    return true;
}

#include "cmd/sheet/sheet.h"

#include <math.h>
#include <string.h>

#include "raster/write/picture.h"
#include "render/font/fonts.h"
#include "render/images.h"
#include "render/renderer.h"
#include "render/text.h"

// All in pixels.
enum {
    USUAL_SHEET_SIDE = 2400, // thumbnails shrink to keep a sheet near this size
    MIN_THUMBNAIL_SIDE = 96,
    GAP = 12,
    LABEL_SIZE = 13,
    LABEL_HEIGHT = 20,
    LABEL_CHARACTER_WIDTH = 9, // no less than a digit's
};

static const double SHEET_ASPECT = 4.0 / 3;
static const vec4s PAPER = { { 0.9F, 0.9F, 0.9F, 1 } }, INK = { { 0.1F, 0.1F, 0.1F, 1 } },
                   WHITE = { { 1, 1, 1, 1 } };

struct grid {
    int columns, rows;
    int cell_width, cell_height; // without the label and the gap
};

void sheet_add_cells(struct sheet *sheet, size_t count) {
    memset(array_extend(&sheet->cells, count), 0, count * sizeof(struct sheet_cell));
}

void sheet_free(struct sheet *sheet) {
    array_each (cell, &sheet->cells)
        image_free(&cell->thumbnail);
    array_free(&sheet->cells);
}

// Shrinks by a whole factor, a band of rows at a time, so that a large print is never copied.
static bool reduce(struct image *reduced, const struct frame *frame, int factor,
                   struct error *error) {
    struct image band = { 0 };
    bool is_reduced = image_create(&band, frame->width, factor, error) &&
                      image_create(reduced, (frame->width + factor - 1) / factor,
                                   (frame->height + factor - 1) / factor, error);
    for (int y = 0; is_reduced && y < reduced->height; y++) {
        band.height = (int)fmin(factor, frame->height - y * factor);
        for (int row = 0; row < band.height; row++)
            frame_read_row(frame, BACKDROP_NONE, y * factor + row, image_pixel(&band, 0, row));
        struct image line = { 0 };
        is_reduced = image_resize(&line, &band, reduced->width, 1, error);
        if (is_reduced)
            memcpy(image_pixel(reduced, 0, y), line.pixels, image_bytes(&line));
        image_free(&line);
    }
    image_free(&band);
    return is_reduced;
}

bool sheet_make_thumbnail(struct image *thumbnail, const struct frame *frame, size_t cell_count,
                          struct error *error) {
    const double share = USUAL_SHEET_SIDE / ceil(sqrt((double)cell_count));
    const double side = fmax(MIN_THUMBNAIL_SIDE, fmin(share, MAX_THUMBNAIL_SIDE));
    const double scale = fmin(1, side / fmax(frame->width, frame->height));
    struct image reduced = { 0 };
    const bool is_made =
        reduce(&reduced, frame, (int)fmax(1, 0.5 / scale), error) &&
        image_resize(thumbnail, &reduced, (int)fmax(1, round(frame->width * scale)),
                     (int)fmax(1, round(frame->height * scale)), error);
    image_free(&reduced);
    return is_made;
}

bool sheet_check_name(const char *path, struct error *error) {
    const struct format *format = format_named(path_ending(path));
    return (format &&
            (format->id == FORMAT_PNG || format->id == FORMAT_JPEG || format->id == FORMAT_WEBP)) ||
           fail(error, ERROR_USAGE, "--sheet needs a .png, .jpg or .webp file, not '%s'", path);
}

static struct grid plan_grid(const struct sheet *sheet) {
    struct grid grid = { .cell_width = 1, .cell_height = 1 };
    array_each (cell, &sheet->cells) {
        const int label_width = (int)strlen(cell->label) * LABEL_CHARACTER_WIDTH;
        grid.cell_width = (int)fmax(grid.cell_width, fmax(cell->thumbnail.width, label_width));
        grid.cell_height = (int)fmax(grid.cell_height, cell->thumbnail.height);
    }
    const double count = (double)sheet->cells.count;
    const double cell_aspect = (double)grid.cell_width / (grid.cell_height + LABEL_HEIGHT);
    grid.rows = (int)fmax(1, fmin(count, round(sqrt(count * cell_aspect / SHEET_ASPECT))));
    grid.columns = (int)ceil(count / grid.rows);
    grid.rows = (int)ceil(count / grid.columns);
    return grid;
}

// A thumbnail lies on white, as a canvas does on a page.
static bool draw_thumbnail(struct canvas *canvas, struct renderer *renderer,
                           const struct image *thumbnail, vec2s corner, struct error *error) {
    const vec4s box = { { corner.x, corner.y, (float)thumbnail->width, (float)thumbnail->height } };
    canvas_fill(canvas, WHITE);
    return draw_rect(canvas, box, (struct grid_detail){ 0 }, error) &&
           draw_image(canvas, image_source_create(renderer, thumbnail),
                      &(struct image_placement){ .numbers = box }, error);
}

static bool draw_label(struct canvas *canvas, const char *label, vec2s corner,
                       struct error *error) {
    const struct text_block block = { label, strlen(label), corner.x, corner.y + LABEL_SIZE + 3,
                                      .is_2d = true };
    canvas_fill(canvas, INK);
    return draw_text(canvas, block, error);
}

static bool draw_cells(struct canvas *canvas, struct renderer *renderer, const struct sheet *sheet,
                       struct grid grid, struct error *error) {
    canvas_style(canvas)->has_stroke = false;
    canvas_style(canvas)->text.size = LABEL_SIZE;
    canvas_text_style_changed(canvas);
    bool is_drawn = draw_background(canvas, PAPER, error);
    for (int i = 0; is_drawn && i < (int)sheet->cells.count; i++) {
        const struct sheet_cell *cell = &sheet->cells.items[i];
        const int left = GAP + i % grid.columns * (grid.cell_width + GAP);
        const int top = GAP + i / grid.columns * (grid.cell_height + LABEL_HEIGHT + GAP);
        const vec2s corner = { { (float)left, (float)top } };
        const vec2s below = { { corner.x, (float)(top + grid.cell_height) } };
        is_drawn = (!cell->thumbnail.pixels ||
                    draw_thumbnail(canvas, renderer, &cell->thumbnail, corner, error)) &&
                   draw_label(canvas, cell->label, below, error);
    }
    return is_drawn;
}

// A flat canvas never asks for a device, but a renderer with no provider would draw nothing.
static struct device *refuse_device(struct device_provider *self, struct error *error) {
    (void)self;
    error_set(error, ERROR_SYSTEM, "a contact sheet is drawn without a device");
    return NULL;
}

static bool draw_and_save(struct renderer *renderer, const struct sheet *sheet, const char *path,
                          struct error *error) {
    const struct grid grid = plan_grid(sheet);
    const struct target_desc desc = {
        .width = (float)(GAP + grid.columns * (grid.cell_width + GAP)),
        .height = (float)(GAP + grid.rows * (grid.cell_height + LABEL_HEIGHT + GAP)),
    };
    struct canvas *canvas = canvas_create(renderer, &flat_backend, &desc, error);
    if (!canvas)
        return false;
    canvas_set_output(canvas);
    const struct image *picture =
        draw_cells(canvas, renderer, sheet, grid, error)
            ? image_source_pixels(target_color(canvas_surface(canvas)), error)
            : NULL;
    return picture && image_save(picture, path, error);
}

bool sheet_save(const struct sheet *sheet, const char *path, struct error *error) {
    struct device_provider no_device = { refuse_device };
    struct fonts *fonts = fonts_create();
    struct renderer *renderer =
        renderer_create(&(struct renderer_desc){ .devices = &no_device, .fonts = fonts });
    const bool is_saved = draw_and_save(renderer, sheet, path, error);
    renderer_destroy(renderer);
    fonts_destroy(fonts);
    return is_saved;
}

#include "cmd/sketch/drawing.h"

#include <string.h>

#include "raster/base/limits.h"

struct drawing {
    struct size size;
};

static bool resize(struct js_call *call) {
    const double width = js_number_argument(call, 0), height = js_number_argument(call, 1);
    if (!(width >= 1 && width <= MAX_CANVAS_SIDE && height >= 1 && height <= MAX_CANVAS_SIDE))
        return fail(call->error, ERROR_LIMIT, "a canvas cannot be %gx%g", width, height);
    ((struct drawing *)call->data)->size = (struct size){ (int)width, (int)height };
    return true;
}

struct drawing *drawing_open(struct js *js, js_value natives, const struct program_host *host,
                             const struct options *options) {
    (void)host, (void)options;
    static const struct js_function functions[] = { { "resize", resize }, { 0 } };
    struct drawing *drawing = memory_zeroed(1, sizeof *drawing);
    drawing->size = (struct size){ 100, 100 };
    js_set(js, natives, "drawing", js_functions(js, functions, drawing));
    return drawing;
}

void drawing_close(struct drawing *drawing) {
    free(drawing);
}

void drawing_begin_frame(struct drawing *drawing, struct frame_step step) {
    (void)drawing, (void)step;
}

bool drawing_end_frame(struct drawing *drawing, struct error *error) {
    (void)drawing, (void)error;
    return true;
}

struct size drawing_size(const struct drawing *drawing) {
    return drawing->size;
}

struct program_status drawing_status(const struct drawing *drawing) {
    (void)drawing;
    return (struct program_status){ 0 };
}

bool drawing_read(struct drawing *drawing, uint8_t *pixels, struct error *error) {
    (void)error;
    memset(pixels, 0, (size_t)drawing->size.width * (size_t)drawing->size.height * 4);
    return true;
}

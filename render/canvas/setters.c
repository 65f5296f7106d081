// The changes of style that a back end may have to know of.
#include "render/canvas/state.h"

static void notify(struct canvas *canvas, enum style_change change) {
    if (canvas->backend->restyle)
        canvas->backend->restyle(canvas, change);
}

void canvas_fill(struct canvas *canvas, vec4s color) {
    style_fill(&canvas->state.style, color);
    notify(canvas, CHANGED_FILL);
}

void canvas_stroke(struct canvas *canvas, vec4s color) {
    style_stroke(&canvas->state.style, color);
    notify(canvas, CHANGED_STROKE);
}

void canvas_stroke_weight(struct canvas *canvas, float weight) {
    canvas->state.style.stroke_weight = weight;
    notify(canvas, CHANGED_WEIGHT);
}

void canvas_stroke_cap(struct canvas *canvas, enum stroke_cap cap) {
    canvas->state.style.cap = cap;
    notify(canvas, CHANGED_CAP);
}

void canvas_stroke_join(struct canvas *canvas, enum stroke_join join) {
    canvas->state.style.join = join;
    notify(canvas, CHANGED_JOIN);
}

void canvas_text_style_changed(struct canvas *canvas) {
    notify(canvas, CHANGED_TEXT);
}

void canvas_blend_mode(struct canvas *canvas, struct blending blending) {
    canvas->state.style.blend = blending.mode;
    if (canvas->backend->set_composite)
        canvas->backend->set_composite(canvas, blending.composite);
}

void canvas_erase(struct canvas *canvas, float fill_strength, float stroke_strength) {
    style_erase(&canvas->state.style, fill_strength, stroke_strength);
    if (canvas->backend->erase)
        canvas->backend->erase(canvas, fill_strength, stroke_strength);
}

void canvas_stop_erasing(struct canvas *canvas) {
    style_stop_erasing(&canvas->state.style);
    if (canvas->backend->stop_erasing)
        canvas->backend->stop_erasing(canvas);
}

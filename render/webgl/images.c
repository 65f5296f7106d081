// image(), and backgrounds.
#include "render/shapes.h"

#include <cglm/struct/mat4.h>

// An unlit rectangle with real coordinates, showing `part` (0 to 1) of the style's texture.
static bool draw_card(struct canvas *canvas, struct rectangle box, struct rectangle part,
                      struct error *error) {
    struct mesh *mesh = &canvas->scratch;
    mesh_clear(mesh);
    for (int i = 0; i < 4; i++) {
        const float u = (float)(i & 1), v = (float)(i >> 1);
        array_push(&mesh->positions,
                   (vec3s){ { box.x + u * box.width, box.y + v * box.height, 0 } });
        array_push(&mesh->normals, (vec3s){ .z = 1 });
        array_push(&mesh->uvs, (vec2s){ { part.x + u * part.width, part.y + v * part.height } });
    }
    mesh_add_triangle(mesh, 0, 1, 3);
    mesh_add_triangle(mesh, 0, 3, 2);
    canvas->state.style.is_lit = false;
    if (canvas->state.style.fill_shader && !canvas->dialect) // it could still read the lights
        canvas_no_lights(canvas);
    const struct shape shape = { mesh, .model = canvas->state.model, .fills = true };
    return canvas_draw(canvas, &shape, error);
}

// Narrows `box` one way or the other until it has the proportions of `model`.
static void crop_to_fit(struct rectangle *box, struct rectangle model, vec2s alignment) {
    const float scale = fminf(box->width / model.width, box->height / model.height);
    const float width = model.width * scale, height = model.height * scale;
    *box = (struct rectangle){ box->x + alignment.x * (box->width - width),
                               box->y + alignment.y * (box->height - height), width, height };
}

bool draw_image(struct canvas *canvas, struct image_source *picture,
                const struct image_placement *placement, struct error *error) {
    struct rectangle box = rectangle_in_mode(canvas->state.style.image_mode, placement->numbers);
    struct rectangle source = placement->source;
    if (!(source.width > 0 && source.width < picture->width))
        source.width = picture->width;
    if (!(source.height > 0 && source.height < picture->height))
        source.height = picture->height;
    if (box.width == 0 || box.height == 0)
        return true;
    if (placement->fit == FIT_CONTAIN)
        crop_to_fit(&box, source, placement->alignment);
    if (placement->fit == FIT_COVER)
        crop_to_fit(&source, box, placement->alignment);

    // As in p5.js, a part that runs off the image is cut there, and still fills the box.
    source.width = fminf(source.width, picture->width - source.x);
    source.height = fminf(source.height, picture->height - source.y);
    const struct rectangle part = { source.x / picture->width, source.y / picture->height,
                                    source.width / picture->width,
                                    source.height / picture->height };
    if (!canvas_push(canvas, error))
        return false;
    style_texture(&canvas->state.style, picture);
    return draw_card(canvas, box, part, error) && canvas_pop(canvas, error);
}

bool draw_patch(struct canvas *canvas, struct image_source *picture, vec4s color,
                struct rectangle box, enum blend_mode blend, struct error *error) {
    if (!canvas_push(canvas, error))
        return false;
    struct canvas_state *state = &canvas->state;
    const struct canvas_settings settings = canvas->settings;
    const vec2s size = state->target->camera.viewport;
    state->model = glms_mat4_identity();
    state->camera = camera_default(size);
    state->style = style_default();
    state->style.fill = state->style.tint = color;
    state->style.texture = picture;
    state->style.blend = blend;
    canvas->settings.skips_depth_test = true;
    box.x -= size.x / 2;
    box.y -= size.y / 2;
    const bool is_drawn = draw_card(canvas, box, (struct rectangle){ 0, 0, 1, 1 }, error);
    canvas->settings = settings;
    return is_drawn && canvas_pop(canvas, error);
}

static bool draw_over_all(struct canvas *canvas, struct image_source *picture, vec4s color,
                          struct error *error) {
    const vec2s size = canvas->state.target->camera.viewport;
    return draw_patch(canvas, picture, color, (struct rectangle){ 0, 0, size.x, size.y },
                      BLEND_NORMAL, error) &&
           canvas_clear_depth(canvas, 1, error);
}

bool draw_background(struct canvas *canvas, vec4s color, struct error *error) {
    return canvas->is_flat && color.a < 1 ? draw_over_all(canvas, NULL, color, error)
                                          : canvas_clear(canvas, color, error);
}

bool draw_backdrop(struct canvas *canvas, struct image_source *picture, float opacity,
                   struct error *error) {
    const bool keeps = canvas->is_flat || opacity < 1;
    return (keeps ? canvas_clear_depth(canvas, 1, error)
                  : canvas_clear(canvas, (vec4s){ 0 }, error)) &&
           draw_over_all(canvas, picture, (vec4s){ { 1, 1, 1, opacity } }, error);
}

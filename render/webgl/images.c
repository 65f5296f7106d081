#include "render/webgl/images.h"

// An unlit rectangle with real coordinates, showing `part` (0 to 1) of the style's texture.
static bool draw_textured_quad(struct canvas *canvas, struct rectangle box, struct rectangle part,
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
    const struct shape shape = { mesh, .model = canvas->state.model, .fills = true,
                                 .is_image = true };
    return canvas_draw(canvas, &shape, error);
}

bool webgl_image(struct canvas *canvas, struct image_source *source, struct rectangle from,
                 struct rectangle to, struct error *error) {
    // As in p5.js, a part that runs off the image is cut there, and still fills the box.
    from.width = fminf(from.width, source->width - from.x);
    from.height = fminf(from.height, source->height - from.y);
    const struct rectangle part = { from.x / source->width, from.y / source->height,
                                    from.width / source->width, from.height / source->height };
    if (!canvas_push(canvas, error))
        return false;
    style_texture(&canvas->state.style, source);
    const bool is_drawn = draw_textured_quad(canvas, to, part, error);
    canvas_restore(canvas);
    return is_drawn;
}

bool webgl_patch(struct canvas *canvas, struct image_source *source, vec4s color,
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
    state->style.texture = source;
    state->style.blend = blend;
    canvas->settings.skips_depth_test = true;
    box.x -= size.x / 2;
    box.y -= size.y / 2;
    const bool is_drawn = draw_textured_quad(canvas, box, (struct rectangle){ 0, 0, 1, 1 }, error);
    canvas->settings = settings;
    canvas_restore(canvas);
    return is_drawn;
}

bool webgl_cover(struct canvas *canvas, struct image_source *source, vec4s color,
                 struct error *error) {
    const vec2s size = canvas->state.target->camera.viewport;
    return webgl_patch(canvas, source, color, (struct rectangle){ 0, 0, size.x, size.y },
                       BLEND_NORMAL, error) &&
           draw_clear_depth(canvas, 1, error);
}

bool webgl_clear(struct canvas *canvas, vec4s color, struct error *error) {
    const vec4s premultiplied = glms_vec4(glms_vec3_scale(glms_vec3(color), color.a), color.a);
    return target_clear(canvas->state.target,
                        &(struct clear_desc){ PLANE_COLOR | PLANE_DEPTH, premultiplied, 1 }, error);
}

#include "render/processing/figures.h"

#include <string.h>

#include <cglm/struct/affine.h>
#include <cglm/struct/vec2.h>

#include "render/geometry/solid.h"
#include "render/processing/shape_vertices.h"

static const float TURN = 2 * (float)M_PI;

static struct mesh *begin_figure(struct p3d *p3d) {
    mesh_clear(&p3d->canvas->scratch);
    return &p3d->canvas->scratch;
}

// The scratch mesh is of unit size.
static bool draw_figure(struct p3d *p3d, vec3s origin, vec3s size, struct error *error) {
    struct canvas *canvas = p3d->canvas;
    array_each (position, &canvas->scratch.positions)
        *position = glms_vec3_add(origin, glms_vec3_mul(*position, size));
    const struct shape shape = { &canvas->scratch, .model = canvas->state.model,
                                 .fills = canvas->state.style.has_fill,
                                 .strokes = canvas->state.style.has_stroke };
    return canvas_draw(canvas, &shape, error);
}

static bool draw_flat_figure(struct p3d *p3d, struct rectangle box, struct error *error) {
    return draw_figure(p3d, (vec3s){ { box.x, box.y, 0 } }, (vec3s){ { box.width, box.height, 1 } },
                       error);
}

static void add_vertex(struct mesh *mesh, vec3s position, vec3s normal, vec2s uv) {
    array_push(&mesh->positions, position);
    array_push(&mesh->normals, normal);
    array_push(&mesh->uvs, uv);
}

static void outline_quad(struct mesh *mesh, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    mesh_add_edge(mesh, a, b);
    mesh_add_edge(mesh, b, c);
    mesh_add_edge(mesh, c, d);
    mesh_add_edge(mesh, d, a);
}

// A unit square about `middle`, over which u and v grow along the two vectors.
static void add_square(struct mesh *mesh, vec3s middle, vec3s normal, vec3s u, vec3s v) {
    static const vec2s corners[] = { { { 0, 0 } }, { { 1, 0 } }, { { 1, 1 } }, { { 0, 1 } } };
    const bool is_clockwise = glms_vec3_dot(glms_vec3_cross(u, v), normal) > 0;
    const uint32_t first = (uint32_t)mesh->positions.count;
    for (int i = 0; i < 4; i++) {
        const vec2s uv = corners[is_clockwise ? i : (4 - i) % 4];
        const vec3s offset =
            glms_vec3_add(glms_vec3_scale(u, uv.u - 0.5F), glms_vec3_scale(v, uv.v - 0.5F));
        add_vertex(mesh, glms_vec3_add(middle, offset), normal, uv);
    }
    mesh_add_triangle(mesh, first, first + 1, first + 2);
    mesh_add_triangle(mesh, first + 2, first + 3, first);
    outline_quad(mesh, first, first + 1, first + 2, first + 3);
}

// A negative size reaches back from the corner.
static struct rectangle box_in_mode(enum shape_mode mode, vec4s numbers) {
    struct rectangle box = rectangle_in_mode(mode, numbers);
    if (mode == MODE_CORNER) {
        box.x += fminf(numbers.z, 0);
        box.y += fminf(numbers.w, 0);
    }
    return box;
}

bool p3d_draw_rect(struct p3d *p3d, vec4s numbers, struct error *error) {
    add_square(begin_figure(p3d), (vec3s){ { 0.5F, 0.5F, 0 } }, (vec3s){ .z = 1 },
               (vec3s){ .x = 1 }, (vec3s){ .y = 1 });
    return draw_flat_figure(p3d, box_in_mode(p3d->canvas->state.style.rect_mode, numbers), error);
}

bool p3d_draw_face(struct p3d *p3d, const vec2s *corners, uint32_t count, struct error *error) {
    struct mesh *mesh = begin_figure(p3d);
    for (uint32_t i = 0; i < count; i++) {
        add_vertex(mesh, (vec3s){ { corners[i].x, corners[i].y, 0 } }, (vec3s){ .z = 1 },
                   glms_vec2_zero());
        mesh_add_edge(mesh, i, (i + 1) % count);
        if (i >= 2)
            mesh_add_triangle(mesh, 0, i - 1, i);
    }
    return draw_figure(p3d, glms_vec3_zero(), glms_vec3_one(), error);
}

static bool draw_sector(struct p3d *p3d, vec4s numbers, struct sector sector, struct error *error) {
    const struct canvas *canvas = p3d->canvas;
    const struct rectangle box = box_in_mode(canvas->state.style.ellipse_mode, numbers);
    const vec3s near = p3d_on_screen(canvas, (vec3s){ { box.x, box.y, 0 } });
    const vec3s far =
        p3d_on_screen(canvas, (vec3s){ { box.x + box.width, box.y + box.height, 0 } });
    const float diagonal = hypotf(far.x - near.x, far.y - near.y);
    const float share = (sector.stop - sector.start) / TURN;
    sector.steps =
        (int)ceilf(share * (float)p3d_sides(diagonal * canvas->state.target->desc.density));
    struct mesh *mesh = begin_figure(p3d);
    sector_build(mesh, &sector);
    if (share == 1) // exactly, so that the stroke joins up
        array_last(&mesh->positions) = mesh->positions.items[sector.has_center];
    return draw_flat_figure(p3d, box, error);
}

bool p3d_draw_ellipse(struct p3d *p3d, vec4s numbers, struct error *error) {
    return draw_sector(p3d, numbers, (struct sector){ .stop = TURN, .has_center = true }, error);
}

bool p3d_draw_arc(struct p3d *p3d, const struct arc *arc, struct error *error) {
    const float start = fmodf(arc->start, TURN), span = arc->stop - arc->start;
    if (span >= TURN)
        return p3d_draw_ellipse(p3d, arc->numbers, error);
    const struct sector sector = {
        .start = start,
        .stop = start + span,
        .has_center = arc->mode == ARC_DEFAULT || arc->mode == ARC_PIE,
        .is_closed = arc->mode == ARC_CHORD || arc->mode == ARC_PIE,
    };
    return sector.stop <= sector.start || draw_sector(p3d, arc->numbers, sector, error);
}

bool p3d_draw_box(struct p3d *p3d, vec3s size, struct error *error) {
    static const struct {
        vec3s normal, u, v;
    } faces[] = {
        { { .z = -1 }, { .x = 1 }, { .y = 1 } },  { { .z = 1 }, { .x = -1 }, { .y = 1 } },
        { { .x = 1 }, { .z = 1 }, { .y = 1 } },   { { .x = -1 }, { .z = -1 }, { .y = 1 } },
        { { .y = -1 }, { .x = 1 }, { .z = -1 } }, { { .y = 1 }, { .x = 1 }, { .z = 1 } },
    };
    struct mesh *mesh = begin_figure(p3d);
    for (size_t i = 0; i < COUNT_OF(faces); i++)
        add_square(mesh, glms_vec3_scale(faces[i].normal, 0.5F), faces[i].normal, faces[i].u,
                   faces[i].v);
    mesh->is_closed = true;
    return draw_figure(p3d, glms_vec3_zero(), glms_vec3_abs(size), error);
}

// Processing reads its sines from a table of half degrees.
static vec2s direction_at(uint32_t step, uint32_t steps, uint32_t half_degrees) {
    const uint32_t entry = half_degrees * step / steps % 720;
    const float angle = TURN * (float)entry / 720;
    return (vec2s){ { cosf(angle), entry == 360 ? 0 : sinf(angle) } };
}

// Vertex (i, j) has the number i * (rows + 1) + j.
static void add_sphere_vertices(struct mesh *mesh, uint32_t columns, uint32_t rows) {
    for (uint32_t i = 0; i <= columns; i++) {
        const vec2s around = direction_at(i, columns, 720);
        for (uint32_t j = 0; j <= rows; j++) {
            const vec3s *meridian = mesh->positions.items; // the first lies in the plane z = 0
            const vec2s down =
                i ? (vec2s){ { meridian[j].y, meridian[j].x } } : direction_at(j, rows, 360);
            const vec3s at = { { around.x * down.y, down.x, around.y * down.y } };
            add_vertex(mesh, at, at,
                       (vec2s){ { 1 - (float)i / (float)columns, 1 - (float)j / (float)rows } });
        }
    }
}

static void add_sphere_cell(struct mesh *mesh, uint32_t here, uint32_t rows, bool strokes) {
    const uint32_t row = here % (rows + 1), next = here + rows + 1;
    const bool is_first = row == 0, is_last = row == rows - 1;
    if (!is_first)
        mesh_add_triangle(mesh, here, next, here + 1);
    if (!is_last)
        mesh_add_triangle(mesh, next, next + 1, here + 1);
    if (strokes)
        mesh_add_edge(mesh, here, here + 1);
    if (strokes && !is_first)
        mesh_add_edge(mesh, here, next);
    if (strokes && !is_first && !is_last)
        mesh_add_edge(mesh, here + 1, next);
}

bool p3d_draw_sphere(struct p3d *p3d, float radius, struct error *error) {
    const uint32_t columns = (uint32_t)p3d->state.sphere_columns;
    const uint32_t rows = (uint32_t)p3d->state.sphere_rows;
    struct style *style = &p3d->canvas->state.style;
    if (canvas_skips(p3d->canvas))
        return true;
    struct mesh *mesh = begin_figure(p3d);
    add_sphere_vertices(mesh, columns, rows);
    for (uint32_t i = 0; i < columns; i++)
        for (uint32_t j = 0; j < rows; j++)
            add_sphere_cell(mesh, i * (rows + 1) + j, rows, style->has_stroke);
    mesh->is_closed = true;
    const bool had_simple_strokes = style->has_simple_strokes;
    style->has_simple_strokes = true;
    const bool drawn =
        draw_figure(p3d, glms_vec3_zero(), glms_vec3_broadcast(fabsf(radius)), error);
    style->has_simple_strokes = had_simple_strokes;
    return drawn;
}

// From the first change inside a shape on, each vertex keeps the value that it was given under.
static void note_look(struct canvas *canvas, const char *name, const float *value,
                      const float *next, int size) {
    struct mesh *mesh = &canvas->path.mesh;
    if (canvas->is_in_shape && mesh->positions.count) {
        if (!mesh_find_attribute(mesh, name)) {
            struct mesh_attribute earlier = { .name = string_copy(name), .size = size };
            for (size_t i = 0; i < mesh->positions.count * (size_t)size; i++)
                array_push(&earlier.values, value[i % (size_t)size]);
            array_push(&mesh->attributes, earlier);
        }
        path_set_property(&canvas->path, name, next, size);
    }
}

static void change_look(struct canvas *canvas, const char *name, float *value, const float *next,
                        int size) {
    note_look(canvas, name, value, next, size);
    memcpy(value, next, (size_t)size * sizeof *value);
}

void p3d_set_tint(struct canvas *canvas, vec4s tint) {
    change_look(canvas, P3D_TINTS, canvas->state.style.tint.raw, tint.raw, 4);
}

void p3d_set_weight(struct canvas *canvas, float weight) {
    change_look(canvas, P3D_WEIGHTS, &canvas->state.style.stroke_weight, &weight, 1);
}

void p3d_set_ambient(struct canvas *canvas, vec4s color) {
    struct material *material = &canvas->state.style.material;
    const vec4s before = material->has_ambient ? material->ambient : (vec4s){ 0 };
    note_look(canvas, P3D_AMBIENTS, before.raw, color.raw, 4);
    material->ambient = color;
    material->has_ambient = true;
}

void p3d_set_specular(struct canvas *canvas, vec4s color) {
    change_look(canvas, P3D_SPECULARS, canvas->state.style.material.specular.raw, color.raw, 4);
}

void p3d_set_emissive(struct canvas *canvas, vec4s color) {
    change_look(canvas, P3D_EMISSIVES, canvas->state.style.material.emissive.raw, color.raw, 4);
}

void p3d_set_shininess(struct canvas *canvas, float shininess) {
    change_look(canvas, P3D_SHININESSES, &canvas->state.style.material.shininess, &shininess, 1);
}

void p3d_path_forget(struct path *path, const char *name) {
    struct mesh_attribute *attribute = mesh_find_attribute(&path->mesh, name);
    if (attribute) {
        free(attribute->name);
        array_free(&attribute->values);
        *attribute = path->mesh.attributes.items[--path->mesh.attributes.count];
    }
    for (size_t i = path->properties.count; i-- > 0;) {
        if (strcmp(path->properties.items[i].name, name) == 0) {
            free(path->properties.items[i].name);
            path->properties.items[i] = path->properties.items[--path->properties.count];
        }
    }
}

void p3d_path_forget_looks(struct path *path) {
    static const char *const names[] = { P3D_TINTS,     P3D_WEIGHTS,   P3D_AMBIENTS,
                                         P3D_SPECULARS, P3D_EMISSIVES, P3D_SHININESSES };
    for (size_t i = 0; path->properties.count && i < COUNT_OF(names); i++)
        p3d_path_forget(path, names[i]);
}

static void outline_each_face(struct path *path) {
    struct mesh *mesh = &path->mesh;
    const bool is_strip = path->kind == PATH_QUAD_STRIP;
    mesh->edges.count = 0;
    if (!is_strip && path->kind != PATH_QUADS) {
        mesh_outline_triangles(mesh);
        return;
    }
    for (uint32_t i = 0; i + 3 < mesh->positions.count; i += is_strip ? 2 : 4)
        outline_quad(mesh, i, i + 1, is_strip ? i + 3 : i + 2, is_strip ? i + 2 : i + 3);
}

bool p3d_path_finish(struct path *path, bool closes, bool fills,
                     const struct image_source *in_pixels, struct error *error) {
    for (size_t i = 0; in_pixels && i < path->mesh.uvs.count; i++)
        path->mesh.uvs.items[i] = glms_vec2_div(path->mesh.uvs.items[i],
                                                (vec2s){ { in_pixels->width, in_pixels->height } });
    if (!path_finish(path, closes && path->kind == PATH_POLYGON, fills, error))
        return false;
    if (path->kind != PATH_POLYGON && path->mesh.indices.count)
        outline_each_face(path);
    return true;
}

bool p3d_begin_shape(struct p3d *p3d, enum path_kind kind, struct error *error) {
    struct canvas *canvas = p3d->canvas;
    canvas->state.style.normal = glms_vec3_zero();
    p3d_path_forget_looks(&canvas->path);
    return shape_begin(canvas, kind, error);
}

bool p3d_end_shape(struct p3d *p3d, bool closes, struct error *error) {
    struct canvas *canvas = p3d->canvas;
    struct style *style = &canvas->state.style;
    struct path *path = &canvas->path;
    if (!canvas->is_in_shape)
        return fail(error, ERROR_INPUT, "endShape() has no beginShape() before it");
    canvas->is_in_shape = canvas->is_in_contour = false;
    style->texture = p3d->state.texture;
    const struct shape shape = {
        .mesh = &path->mesh,
        .model = canvas->state.model,
        .fills = style->has_fill || style->texture,
        .strokes = style->has_stroke,
        .is_points = path->kind == PATH_POINTS && style->has_stroke,
    };
    const struct image_source *in_pixels = style->has_normalized_uvs ? NULL : style->texture;
    const bool drawn =
        (canvas_skips(canvas) || p3d_path_finish(path, closes, shape.fills, in_pixels, error)) &&
        canvas_draw(canvas, &shape, error);
    style->texture = p3d->state.texture = NULL;
    style->normal = glms_vec3_zero();
    p3d_path_forget_looks(path);
    return drawn;
}

// Adds a shape's triangles to the batch.
#include "render/webgl/batch/batch.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/vec4.h>

#include "render/webgl/shading/p5_uniforms.h"

// Whether light falls alike on all of a flat face, so that its corners can stand for its pixels.
static bool is_light_even(const struct canvas *canvas) {
    const struct lights *lights = canvas_lights(canvas);
    return !lights->of_kind[LIGHT_POINT].count && !lights->of_kind[LIGHT_SPOT].count &&
           !lights->environment && !canvas->state.style.material.has_specular;
}

static unsigned roles_of(const struct canvas *canvas, const struct mesh_traits *traits) {
    const struct style *style = &canvas->state.style;
    if (style->shows_normals)
        return ROLE_SHADED;
    const unsigned roles = style->texture ? ROLE_TEXTURED : traits->has_one_color ? 0 : ROLE_SHADED;
    if (!style->is_lit)
        return roles;
    const bool is_linear = roles == 0 || (roles == ROLE_SHADED && traits->is_opaque);
    return roles | (is_linear && traits->is_faceted && is_light_even(canvas) ? ROLE_LIT_BY_VERTEX
                                                                             : ROLE_LIT_BY_PIXEL);
}

static bool is_opaque(const struct style *style, const struct placement *placement) {
    if (style->shows_normals)
        return true;
    if (style->texture)
        return style->texture->is_opaque && style->tint.a >= 1;
    return placement->shape->mesh->colors.count ? placement->traits.is_opaque : style->fill.a >= 1;
}

// A vertex that has no colour, normal or texture coordinates of its own.
static struct batch_vertex plain_vertex(const struct style *style, const mat3s *turn,
                                        unsigned roles) {
    return (struct batch_vertex){
        .color = style->texture ? style->tint : style->fill,
        .first = turn->col[2],
        .roles = (float)roles,
    };
}

static void add_vertices(struct batch *batch, const struct style *style, const struct mesh *mesh,
                         const mat3s *turn, unsigned roles) {
    const bool has_normals = mesh->normals.count && (style->shows_normals || style->is_lit);
    const bool has_colors = mesh->colors.count && !style->texture;
    const bool has_uvs = mesh->uvs.count && roles & ROLE_TEXTURED;
    const struct batch_vertex plain = plain_vertex(style, turn, roles);
    struct batch_vertex *vertex = array_extend(&batch->vertices, mesh->positions.count);
    for (size_t i = 0; i < mesh->positions.count; i++, vertex++) {
        *vertex = plain;
        vertex->position = batch->eye_positions.items[i];
        if (has_colors)
            vertex->color = mesh->colors.items[i];
        if (has_normals)
            vertex->first = glms_mat3_mulv(*turn, mesh->normals.items[i]);
        if (style->shows_normals)
            vertex->color = glms_vec4(glms_vec3_normalize(vertex->first), 1);
        if (has_uvs)
            vertex->second = (vec3s){ { mesh->uvs.items[i].u, mesh->uvs.items[i].v, 0 } };
    }
}

static void add_triangles(struct batch *batch, const struct mesh *mesh, uint32_t first) {
    uint32_t *added = array_extend(&batch->indices, mesh->indices.count);
    for (size_t i = 0; i < mesh->indices.count; i++)
        added[i] = first + mesh->indices.items[i];
}

static void add_front_triangles(struct batch *batch, const struct placement *placement,
                                uint32_t first) {
    const struct mesh *mesh = placement->shape->mesh;
    const vec3s *seen = batch->eye_positions.items;
    const bool is_ortho = batch->camera.projection.m23 == 0;
    const float sense = placement_is_mirrored(placement) ? -1 : 1;
    array_reserve(&batch->indices, mesh->indices.count);
    for (size_t i = 0; i < mesh->indices.count; i += 3) {
        const uint32_t *corners = &mesh->indices.items[i];
        const vec3s a = seen[corners[0]];
        const vec3s outwards =
            glms_vec3_cross(glms_vec3_sub(seen[corners[1]], a), glms_vec3_sub(seen[corners[2]], a));
        if (sense * (is_ortho ? outwards.z : -glms_vec3_dot(outwards, a)) > 0)
            for (int k = 0; k < 3; k++)
                batch->indices.items[batch->indices.count++] = first + corners[k];
    }
}

bool batch_add_fill(struct canvas *canvas, const struct placement *placement, struct error *error) {
    const struct style *style = &canvas->state.style;
    const unsigned roles = roles_of(canvas, &placement->traits);
    struct batch *batch = batch_open(canvas, placement, roles, error);
    if (!batch)
        return false;
    const uint32_t first = (uint32_t)batch->vertices.count;
    const bool hides = is_opaque(style, placement);
    batch->is_translucent |= !hides;
    const bool needs_normals = style->shows_normals || style->is_lit;
    const mat3s turn = needs_normals ? normal_matrix(&placement->model_view) : (mat3s){ 0 };
    if (!style->shows_normals && batch_takes_as_disc(canvas, placement)) {
        batch_add_disc(batch, placement, plain_vertex(style, &turn, roles));
        return true;
    }
    batch_place_vertices(batch, placement);
    add_vertices(batch, style, placement->shape->mesh, &turn, roles);
    if (hides && placement_hides_back(placement, canvas))
        add_front_triangles(batch, placement, first);
    else
        add_triangles(batch, placement->shape->mesh, first);
    return true;
}

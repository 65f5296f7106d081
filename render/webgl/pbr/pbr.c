#include "render/webgl/pbr/pbr.h"

#include <cglm/struct/mat3.h>

#include "render/geometry/depth_sort.h"
#include "render/webgl/pbr/maps.h"
#include "render/webgl/pbr/part.h"
#include "render/webgl/pbr/variant.h"

// Glass shows the glass behind it only if the target is copied in between. That is done for this
// many of the nearest runs; those behind them all share one copy.
enum { MAX_GLASS_LAYERS = 6 };

static const float SMOOTH_GLASS = 0.05f; // a roughness that blurs by less than a pixel

static bool is_glass(const struct model_draw *draw, const struct mesh_part *part) {
    const struct pbr_material *material = part_material(draw, part);
    return material->transmission > 0 && !material->is_unlit &&
           part->primitive == PRIMITIVE_TRIANGLES;
}

// Which kinds of fragment a part may have.
struct opacity {
    bool has_solid, has_translucent;
};

static struct opacity opacity_of(const struct model_draw *draw, const struct mesh_part *part) {
    const struct pbr_material *material = part_material(draw, part);
    if (material->alpha_mode != ALPHA_MODE_BLEND)
        return (struct opacity){ .has_solid = true };
    const float alpha = material->base_color.a * pbr_style_color(draw, part).a;
    const bool has_texture =
        part->has_texture || (!part->has_material && draw->canvas->state.style.texture);
    const bool varies = has_texture || (part->has_colors && !draw->placement->traits.is_opaque);
    return (struct opacity){ alpha > MIN_SOLID_ALPHA, alpha <= MIN_SOLID_ALPHA || varies };
}

static bool is_drawn(const struct model_draw *draw, const struct mesh_part *part) {
    return part->index_count && (draw->placement->shape->fills || !part_has_faces(part));
}

// Exporters often mark a nearly opaque material as blended. Its solid fragments go through the
// depth buffer, which leaves little for the sort to get wrong.
static bool draw_opaque(const struct model_draw *draw, struct error *error) {
    for (size_t i = 0; i < mesh_part_count(draw->mesh); i++) {
        const struct mesh_part part = mesh_part_at(draw->mesh, i);
        const struct opacity opacity = opacity_of(draw, &part);
        if (is_drawn(draw, &part) && opacity.has_solid && !is_glass(draw, &part) &&
            !pbr_draw_part(draw, &part,
                           opacity.has_translucent ? COVERAGE_SOLID_CORE : COVERAGE_OPAQUE, NULL, 0,
                           error))
            return false;
    }
    return true;
}

static bool draw_runs(const struct model_draw *draw, const struct sorted_triangles *sorted,
                      struct error *error) {
    size_t glass_left = 0;
    bool is_rough = false, has_backdrop = false;
    array_each (run, &sorted->runs) {
        const struct mesh_part part = mesh_part_at(draw->mesh, run->part);
        glass_left += is_glass(draw, &part);
        is_rough |= is_glass(draw, &part) && part_material(draw, &part)->roughness > SMOOTH_GLASS;
    }
    array_each (run, &sorted->runs) {
        const struct mesh_part part = mesh_part_at(draw->mesh, run->part);
        const bool transmits = is_glass(draw, &part);
        if (transmits && (--glass_left < MAX_GLASS_LAYERS || !has_backdrop) &&
            !pbr_capture_backdrop(draw, is_rough, error))
            return false;
        has_backdrop |= transmits;
        if (!pbr_draw_part(draw, &part, transmits ? COVERAGE_GLASS : COVERAGE_TRANSLUCENT,
                           sorted->indices.items + run->first_index, run->index_count, error))
            return false;
    }
    return true;
}

// Only lists of triangles are sorted. Other primitives come before them.
static bool draw_translucent(const struct model_draw *draw, struct error *error) {
    ARRAY(struct part_to_sort) parts = { 0 };
    bool is_ok = true;
    for (size_t i = 0; is_ok && i < mesh_part_count(draw->mesh); i++) {
        const struct mesh_part part = mesh_part_at(draw->mesh, i);
        if (!is_drawn(draw, &part) ||
            !(is_glass(draw, &part) || opacity_of(draw, &part).has_translucent))
            continue;
        if (part.primitive == PRIMITIVE_TRIANGLES)
            array_push(&parts, (struct part_to_sort){ i, pbr_culls_back(draw, &part) });
        else
            is_ok = pbr_draw_part(draw, &part, COVERAGE_TRANSLUCENT, NULL, 0, error);
    }
    const struct sort_view view = { draw->placement->model_view,
                                    draw->canvas->state.camera.projection.m23 == 0 };
    struct sorted_triangles sorted = depth_sort(draw->mesh, parts.items, parts.count, &view);
    is_ok = is_ok && draw_runs(draw, &sorted, error);
    sorted_triangles_free(&sorted);
    array_free(&parts);
    return is_ok;
}

static struct pbr_material style_material(const struct style *style) {
    struct pbr_material material = pbr_material_default();
    material.metallic = style->pbr.metallic;
    material.roughness = style->pbr.roughness;
    material.alpha_mode = ALPHA_MODE_BLEND;
    material.is_double_sided = true;
    return material;
}

static float longest_axis(const mat4s *matrix) {
    const mat3s axes = glms_mat4_pick3(*matrix);
    return fmaxf(glms_vec3_norm(axes.col[0]),
                 fmaxf(glms_vec3_norm(axes.col[1]), glms_vec3_norm(axes.col[2])));
}

bool pbr_fill(struct canvas *canvas, const struct placement *placement, struct error *error) {
    struct model_draw draw = {
        .canvas = canvas,
        .placement = placement,
        .mesh = placement->shape->mesh,
        .style_material = style_material(&canvas->state.style),
        .common_maps = variant_common_maps(placement->shape->mesh),
        .scale = longest_axis(&placement->model_view),
    };
    draw.first_levels = maps_first_levels(&draw);
    const bool is_ok = draw_opaque(&draw, error) && draw_translucent(&draw, error);
    free(draw.first_levels);
    return is_ok;
}

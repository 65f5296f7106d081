#include "render/style.h"

#include <math.h>

static const vec4s WHITE = { { 1, 1, 1, 1 } }, BLACK = { { 0, 0, 0, 1 } };

struct style style_default(void) {
    return (struct style){
        .has_fill = true,
        .has_stroke = true,
        .fill = WHITE,
        .stroke = BLACK,
        .tint = WHITE,
        .stroke_weight = 1,
        .ellipse_mode = MODE_CENTER,
        .normal = { .z = 1 },
        .material = material_default(),
        .pbr.roughness = 0.5F,
        .specular_color = { { 1, 1, 1 } },
        .falloff = { .x = 1 },
        .text = text_style_default(),
    };
}

void style_fill(struct style *style, vec4s color) {
    style->fill = color;
    style->is_fill_set = true;
    style_texture(style, NULL);
}

void style_stroke(struct style *style, vec4s color) {
    style->stroke = color;
    style->has_stroke = style->is_stroke_set = true;
}

void style_texture(struct style *style, struct image_source *picture) {
    style->texture = picture;
    style->has_fill = true;
    style->shows_normals = false;
}

void style_normal_material(struct style *style) {
    style_fill(style, WHITE);
    style->shows_normals = true;
    style->has_stroke = false;
    style->material.has_specular = style->material.has_emissive = false;
}

static void use_material(struct style *style) {
    style->is_lit = true;
    style->shows_normals = false;
}

void style_ambient_material(struct style *style, vec4s color) {
    style->material.ambient = color;
    style->material.has_ambient = style->has_fill = true; // p5.js's other two leave the fill off
    use_material(style);
}

void style_specular_material(struct style *style, vec4s color) {
    style->material.specular = color;
    style->material.has_specular = true;
    use_material(style);
}

void style_emissive_material(struct style *style, vec4s color) {
    style->material.emissive = color;
    style->material.has_emissive = true;
    use_material(style);
}

void style_metalness(struct style *style, float metalness) {
    style->material.metallic = 1 - expf(-metalness / 100);
}

void style_shininess(struct style *style, float shininess) {
    style->material.shininess = fmaxf(1, shininess);
}

void style_light_falloff(struct style *style, vec3s terms, struct error *error) {
    vec3s falloff = { { fmaxf(0, terms.x), fmaxf(0, terms.y), fmaxf(0, terms.z) } };
    if (falloff.x + falloff.y + falloff.z == 0)
        falloff.x = 1;
    if (falloff.x != terms.x || falloff.y != terms.y || falloff.z != terms.z)
        warn(error, "lightFalloff() takes no negative numbers, and needs one above 0");
    style->falloff = falloff;
}

void style_erase(struct style *style, float fill_strength, float stroke_strength) {
    if (style->is_erasing)
        return;
    style->is_erasing = true;
    style->before_erasing.fill = style->fill;
    style->before_erasing.stroke = style->stroke;
    style->before_erasing.blend = style->blend;
    style->fill = (vec4s){ { 1, 1, 1, fill_strength } };
    style->stroke = (vec4s){ { 1, 1, 1, stroke_strength } };
    style->blend = BLEND_REMOVE;
}

void style_stop_erasing(struct style *style) {
    if (!style->is_erasing)
        return;
    style->is_erasing = false;
    style->fill = style->before_erasing.fill;
    style->stroke = style->before_erasing.stroke;
    style->blend = style->before_erasing.blend;
}

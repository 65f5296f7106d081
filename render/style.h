// How shapes look: all that push() saves besides the transform, the camera and the lights. Most
// fields are simply set; those with consequences have a function.
#pragma once

#include "raster/paint/composite.h"
#include "render/color.h"
#include "render/font/text_style.h"
#include "render/gl/draw.h"
#include "render/lights.h"

struct shader;

// Numbered as stroke shaders expect.
enum stroke_cap { CAP_ROUND, CAP_PROJECT, CAP_SQUARE };
enum stroke_join { JOIN_ROUND, JOIN_MITER, JOIN_BEVEL };

enum shape_mode { MODE_CORNER, MODE_CORNERS, MODE_CENTER, MODE_RADIUS };

// A blendMode() for either kind of canvas.
struct blending {
    enum blend_mode mode;     // for those that draw through GL
    enum composite composite; // for a flat one
};

// Colours run from 0 to 1 and are not premultiplied.
struct style {
    bool has_fill, has_stroke;
    bool is_fill_set, is_stroke_set; // text on a flat canvas is black and bare until they are
    vec4s fill, stroke, tint;
    enum color_mode color_mode;

    float stroke_weight;
    enum stroke_cap cap;
    enum stroke_join join;
    bool has_simple_strokes; // no caps and no joins

    enum blend_mode blend;
    bool is_erasing;
    struct {
        vec4s fill, stroke;
        enum blend_mode blend;
    } before_erasing;

    enum shape_mode rect_mode, ellipse_mode, image_mode;
    vec3s normal; // for the vertices that follow

    struct image_source *texture;
    bool has_normalized_uvs; // textureMode(NORMAL)
    bool shows_normals;      // normalMaterial()

    bool is_lit;
    struct material material;
    struct {
        float metallic, roughness;
    } pbr;                // under studioLight(), for shapes that have no material of their own
    vec3s specular_color; // for the lights that follow
    vec3s falloff;        // constant, linear, quadratic

    struct shader *fill_shader, *stroke_shader, *point_shader;
    struct text_style text;
};

struct style style_default(void);

void style_fill(struct style *style, vec4s color);
void style_stroke(struct style *style, vec4s color);
void style_texture(struct style *style, struct image_source *picture);
void style_normal_material(struct style *style);
void style_ambient_material(struct style *style, vec4s color);
void style_specular_material(struct style *style, vec4s color);
void style_emissive_material(struct style *style, vec4s color);
void style_metalness(struct style *style, float metalness);
void style_shininess(struct style *style, float shininess);
// Negative terms count as 0, and all zeros as no falloff. Either warns.
void style_light_falloff(struct style *style, vec3s terms, struct error *error);

// Strengths run from 0 to 1.
void style_erase(struct style *style, float fill_strength, float stroke_strength);
void style_stop_erasing(struct style *style);

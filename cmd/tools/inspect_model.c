#include "cmd/tools/inspect_model.h"

#include <jansson.h>
#include <math.h>

#include "cmd/commands/models.h"
#include "raster/base/utf8.h"
#include "render/models/model.h"

// Names in old files are in any encoding.
static json_t *name_json(const char *name) {
    char *repaired = utf8_repaired(name);
    json_t *text = json_string(repaired);
    free(repaired);
    return text;
}

// Rounds to the six digits of `size` that a float is sure of.
static double rounded(double value, double size) {
    const double scale = size > 0 ? pow(10, 5 - floor(log10(size))) : 1;
    return (size > 0 ? round(value * scale) / scale : value) + 0.0;
}

static json_t *corner_json(const struct model_facts *facts, vec3s corner) {
    double size = 0;
    for (int i = 0; i < 3; i++)
        size = fmax(size, (double)facts->bounds.max.raw[i] - facts->bounds.min.raw[i]);
    json_t *numbers = json_array();
    for (int i = 0; i < 3; i++)
        json_array_append_new(numbers, json_real(rounded(facts->origin[i] + corner.raw[i], size)));
    return numbers;
}

static json_t *clips_json(const struct animation *animation) {
    json_t *clips = json_array();
    for (size_t i = 0; i < animation_clip_count(animation); i++) {
        const struct clip clip = animation_clip(animation, i);
        json_array_append_new(clips, json_pack("{s:o, s:f}", "name", name_json(clip.name),
                                               "duration", rounded(clip.duration, clip.duration)));
    }
    return clips;
}

static json_t *textures_json(const struct model_facts *facts) {
    json_t *textures = json_array();
    array_each (texture, &facts->textures)
        json_array_append_new(textures,
                              json_pack("{s:o, s:i, s:i}", "name", name_json(texture->name),
                                        "width", texture->width, "height", texture->height));
    return textures;
}

static json_t *model_json(const struct model *model) {
    const struct model_facts *facts = &model->facts;
    json_t *omissions = json_array();
    array_each (feature, &facts->omissions)
        json_array_append_new(omissions, name_json(*feature));
    return json_pack("{s:s, s:o*, s:I, s:I, s:I, s:s, s:{s:o, s:o}, s:o, s:o, s:o}", //
                     "format", model_format_name(model->format),                     //
                     "entry", facts->entry ? name_json(facts->entry) : NULL,         //
                     "triangles", (json_int_t)facts->triangle_count,                 //
                     "lines", (json_int_t)facts->line_count,                         //
                     "points", (json_int_t)facts->point_count,                       //
                     "up", model_format_up(model->format),                           //
                     "bounds", "min", corner_json(facts, facts->bounds.min),         //
                     "max", corner_json(facts, facts->bounds.max),                   //
                     "clips", clips_json(model->animation),                          //
                     "textures", textures_json(facts),                               //
                     "not_drawn", omissions);
}

char *inspect_model(struct assets *assets, struct files *files, const char *path,
                    struct error *error) {
    const struct model *model = model_preload(assets, files, path, error);
    if (!model)
        return NULL;
    json_t *facts = model_json(model);
    char *line = json_dumps(facts, JSON_REAL_PRECISION(15));
    if (!line)
        memory_exhausted();
    json_decref(facts);
    return line;
}

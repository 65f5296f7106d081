// Hooks: functions of a shader that modify() replaces, and the GLSL that goes with them.
#pragma once

#include "raster/base/arena.h"
#include "render/glsl/source.h"

enum base_shader {
    BASE_COLOR,
    BASE_NORMAL,
    BASE_MATERIAL,
    BASE_STROKE,
    // Those of p5.js 2, which have other hooks.
    BASE_COLOR_2,
    BASE_NORMAL_2,
    BASE_MATERIAL_2,
    BASE_STROKE_2,
    BASE_FILTER_2,
};

enum { MAX_HOOKS = 1024 }; // of one shader, with its helpers and uniforms

// In the order in which they go into a stage.
enum hook_kind { HOOK_UNIFORM, HOOK_DECLARATIONS, HOOK_HELPER, HOOK_FUNCTION };

enum { IN_VERTEX = 1 << STAGE_VERTEX, IN_FRAGMENT = 1 << STAGE_FRAGMENT };

struct hook {
    enum hook_kind kind;
    unsigned stages;
    const char *heading;     // "vec3 getWorldPosition" or "float bend"; null for declarations
    struct glsl_source code; // "(vec3 p) { ... }"; no text for a uniform, or a base's own default
    const char *parameters;  // of a base shader's hook, to show
    bool is_replaced;
};

struct hook_list {
    const struct hook *items;
    size_t count;
};

// The last word of its heading.
const char *hook_name(const struct hook *hook);

struct hook_list hooks_of_base(enum base_shader base, struct arena *arena);

// A change replaces whatever has its heading, or else is added. The result points into both lists.
struct hook_list hooks_change(struct hook_list hooks, struct hook_list changes, struct arena *arena,
                              struct error *error);

// Gives a stage the GLSL of its hooks.
void hooks_write(struct hook_list hooks, enum glsl_stage stage, struct glsl_stage_desc *desc,
                 struct arena *arena);

// Adds lines that list the hooks for a reader, stage by stage.
void hooks_describe(struct hook_list hooks, struct buffer *text);

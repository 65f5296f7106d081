#include "cmd/commands/stage.h"

#include <stdlib.h>
#include <string.h>

#include "raster/base/limits.h"

struct handle *call_new_handle(struct call *call, const struct object_type *type,
                               struct resource *resource) {
    struct handle *handle = resource ? (struct handle *)call_new_object(call, type) : NULL;
    if (handle)
        handle->resource = resource;
    return handle;
}

static const char *keep_path(const struct call *call, const char *folder, const char *name) {
    char *relative = string_format("%s%s", folder, name);
    char *path = path_beside(call->stage->desc.path, relative);
    const char *kept = arena_text(call->arena, path, strlen(path));
    free(path);
    free(relative);
    return kept;
}

const char *call_path(const struct call *call, int index) {
    const struct value value = call_value(call, index);
    const char *name = value.kind == VALUE_TEXT ? value.text->bytes : "";
    if (!*name || strlen(name) != value.text->length) {
        call_wrong(call, index, "the name of a file");
        return NULL;
    }
    if (strstr(name, "://") && strspn(name, "abcdefghijklmnopqrstuvwxyz") == strcspn(name, ":")) {
        error_set(call->error, ERROR_INPUT,
                  "cannot read '%s': a scene never uses the network; save the file beside it",
                  name);
        return NULL;
    }
    const char *in_data =
        call->stage->is_processing && *name != '/' ? keep_path(call, "data/", name) : NULL;
    return in_data && files_exist(call->stage->desc.files, in_data) ? in_data
                                                                    : keep_path(call, "", name);
}

struct asset *call_asset(const struct call *call, int index, const struct asset_kind *kind,
                         int variant) {
    const struct sketch_desc *desc = &call->stage->desc;
    const struct asset_request request = { call_path(call, index), variant, desc->files };
    return request.path ? assets_get(desc->assets, kind, &request, call->error) : NULL;
}

bool call_point(const struct call *call, int *index, vec3s *point) {
    double xyz[3];
    const int first = *index;
    const bool is_vector = value_to_vector(call_value(call, first), xyz);
    *index += is_vector ? 1 : 3;
    if (first >= call->count)
        return fail(call->error, ERROR_INPUT, "%s() needs one more vector, or its x, y and z",
                    call->command->name);
    if (!is_vector && first + 2 > call->count)
        return fail(call->error, ERROR_INPUT, "%s() needs a vector or its coordinates, not only %s",
                    call->command->name, value_phrase(call_value(call, first)).text);
    if (!is_vector)
        return call_floats(call, first, 3, point->raw);
    struct call components = *call;
    components.arguments =
        (const struct value[]){ value_number(xyz[0]), value_number(xyz[1]), value_number(xyz[2]) };
    components.count = 3;
    components.whole = call;
    components.whole_index = first;
    return call_floats(&components, 0, 3, point->raw);
}

bool call_points(const struct call *call, int count, vec3s *points) {
    const int size = call->count >= 3 * count ? 3 : 2;
    for (int i = 0; i < count; i++) {
        points[i].z = 0;
        if (!call_floats(call, size * i, size, points[i].raw))
            return false;
    }
    return true;
}

bool call_give_angle(struct call *call, double radians) {
    return call_give_number(call, call_canvas(call)->settings.uses_degrees ? radians * (180 / M_PI)
                                                                           : radians);
}

bool call_angle(const struct call *call, int index, float *radians) {
    double angle = NAN;
    if (!call_finite(call, index, &angle))
        return false;
    if (!isnan(angle))
        *radians = (float)(angle * call_angle_unit(call));
    return true;
}

bool call_detail(const struct call *call, int index, int least, int *detail) {
    if (!call_int(call, index, detail))
        return false;
    if (*detail > MAX_DETAIL)
        return fail(call->error, ERROR_LIMIT, "%s() has a detail of %d, over the limit of %d",
                    call->command->name, *detail, MAX_DETAIL);
    if (index < call->count && *detail < least)
        *detail = least;
    return true;
}

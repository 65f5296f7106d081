#include "cmd/commands/stage.h"
#include "raster/read/video.h"

#include <stdlib.h>
#include <string.h>

void stage_free(struct stage *stage) {
    array_each (playing, &stage->videos) {
        video_close(playing->video);
        free(playing->path);
    }
    array_free(&stage->videos);
    array_free(&stage->changed_colors);
    array_free(&stage->held);
}

double stage_frames_passed(const struct stage *stage) {
    return stage->frame > 0 ? stage->frame - 1 + stage->fraction : 0;
}

double stage_time(const struct stage *stage) {
    return stage_frames_passed(stage) / timing_rate(&stage->timing);
}

bool call_use_gl(const struct call *call) {
    struct canvas *canvas = call_canvas(call);
    return !canvas_is_flat(canvas) || call->host->is_forgiving ||
           canvas_set_backend(canvas, &planar_backend, call->error);
}

struct handle *call_new_handle(struct call *call, const struct object_type *type,
                               struct resource *resource) {
    if (!resource)
        return NULL;
    if (call->is_cached)
        resource_keep(call->stage->renderer, resource);
    else if (!resource_is_held(resource))
        array_push(&call->stage->held, resource_retain(resource));
    struct handle *handle = (struct handle *)call_new_object(call, type);
    handle->resource = resource;
    return handle;
}

bool stage_release_handles(struct stage *stage, struct error *error) {
    while (stage->held.count > 0)
        if (!resource_release(stage->renderer, stage->held.items[--stage->held.count], error))
            return false;
    return true;
}

void stage_keep_handles(struct stage *stage) {
    stage->held.count = 0;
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
    const struct stage_desc *desc = &call->stage->desc;
    const struct asset_request request = { call_path(call, index), variant, desc->files };
    return request.path ? assets_get(desc->assets, kind, &request, call->error) : NULL;
}

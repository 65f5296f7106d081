#include "cmd/sketch/rows/documents.h"

#include "cmd/sketch/rows/pixels.h"
#include "render/documents.h"
#include "render/image_source.h"

bool native_keep_vectors(struct js_call *native) {
    const struct bridge *bridge = native->data;
    renderer_keep_vectors(bridge->stage.renderer);
    return true;
}

bool native_set_markup(struct js_call *native) {
    struct call call;
    struct image_source *image =
        native_begin(native, &call) ? handle_to_picture(native, js_argument(native, 0)) : NULL;
    return image && image_source_set_markup(image, js_string_argument(native, 1), native->error);
}

bool native_encode_svg(struct js_call *native) {
    struct call call;
    struct image_source *canvas =
        native_begin(native, &call) ? handle_to_picture(native, js_argument(native, 0)) : NULL;
    if (!canvas)
        return false;
    const struct document_desc desc = { FORMAT_SVG, .dpi = js_number_argument(native, 1),
                                        .density = image_source_size(canvas).density };
    struct buffer file = { 0 };
    const bool is_written = image_source_write_document(canvas, &desc, &file, native->error);
    if (is_written)
        native->result =
            js_copy_bytes(native->js, (struct js_bytes){ file.data, file.length, JS_UINT8 });
    buffer_free(&file);
    return is_written;
}

#include "cmd/sketch/rows/images.h"

#include "cmd/commands/arguments.h"
#include "cmd/commands/types.h"
#include "cmd/sketch/rows/documents.h"
#include "cmd/sketch/rows/fonts.h"
#include "cmd/sketch/rows/image_files.h"
#include "cmd/sketch/rows/pixels.h"
#include "render/images.h"

const struct js_function images_natives[] = {
    { "readPixel", native_read_pixel },      { "readPixels", native_read_pixels },
    { "writePixels", native_write_pixels },  { "placePicture", native_place_picture },
    { "readTexels", native_read_texels },    { "writeTexels", native_write_texels },
    { "decodeImage", native_decode_image },  { "encodeImage", native_encode_image },
    { "encodeGif", native_encode_gif },      { "keepVectors", native_keep_vectors },
    { "setMarkup", native_set_markup },      { "encodeSvg", native_encode_svg },
    { "openVideo", native_open_video },      { "showVideo", native_show_video },
    { "openFont", native_open_font },        { "shapeText", native_shape_text },
    { "addFontFace", native_add_font_face }, { 0 },
};

// Replaces the pixels of the target that is being drawn on by those of a picture of its size.
static bool run_cover(struct call *call) {
    struct image_source *picture = call_image_source(call, 0);
    if (!picture)
        return false;
    const struct image_size size = image_source_size(picture);
    return draw_patch(call_canvas(call), picture, (vec4s){ { 1, 1, 1, 1 } },
                      (struct rectangle){ 0, 0, size.width, size.height }, BLEND_REPLACE,
                      call->error);
}

static bool run_mirror(struct call *call) {
    enum { EXIF_MIRRORED = 2 };
    const struct object *object = call_object(call, 0, &image_type);
    struct image *image =
        object ? image_source_edit(handle_of(object, struct image_source), call->error) : NULL;
    if (image)
        image_orient(image, EXIF_MIRRORED);
    return image != NULL;
}

// A font's methods read the alignment and the leading from the stage's canvas.
static bool run_share_text_style(struct call *call) {
    canvas_style(call->stage->canvas)->text = call_style(call)->text;
    return true;
}

static const struct command commands[] = {
    { "coverWith", "picture", .run = run_cover },
    { "mirrorImage", "image", .run = run_mirror },
    { "shareTextStyle", "", .run = run_share_text_style },
    { 0 },
};

const struct subject sketch_images_subject = { "Images", .commands = commands };

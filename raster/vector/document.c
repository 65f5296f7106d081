#include "raster/vector/document.h"

#include "raster/vector/cairo_layers.h"
#include "raster/vector/recording.h"

static const double POINTS_PER_INCH = 72;

static const struct {
    enum picture_cause cause;
    const char *name;
} CAUSE_NAMES[] = {
    { CAUSE_PIXEL_EDIT, "pixel edits" },
    { CAUSE_FILTER, "filters" },
    { CAUSE_SHADOW, "shadows" },
    { CAUSE_BLENDING, "ADD and similar compositing" },
    { CAUSE_ERASING, "some erasing" },
    { CAUSE_GRADIENT, "conic and cone-shaped gradients" },
    { CAUSE_PATTERN, "patterns that do not repeat both ways" },
    { CAUSE_TINT, "tinted graphics" },
    { CAUSE_FEEDBACK, "canvases drawn onto themselves" },
    { CAUSE_DISTANCE, "shapes that reach a million pixels away" },
    { CAUSE_OVERFLOW, "more than 500,000 shapes or 384 MB of images" },
};
_Static_assert(MAX_RECORDED_MARKS == 500000 && MAX_RECORDED_MEGABYTES == 384, "named above");

static void warn_of_pictures(enum document_kind kind, unsigned causes, struct error *error) {
    struct buffer names = { 0 };
    for (size_t i = 0; i < COUNT_OF(CAUSE_NAMES); i++)
        if (causes & CAUSE_NAMES[i].cause)
            buffer_format(&names, "%s%s", names.length ? ", " : "", CAUSE_NAMES[i].name);
    if (causes)
        warn(error, "the %s has an embedded picture for what its vectors cannot hold: %s",
             kind == DOCUMENT_SVG ? "SVG" : "PDF", names.data);
    buffer_free(&names);
}

static double dpi_of(const struct document_desc *desc) {
    return desc->dpi > 0 ? desc->dpi : CSS_DPI * (desc->density > 0 ? desc->density : 1);
}

static cairo_status_t append(void *buffer, const unsigned char *bytes, unsigned length) {
    buffer_add(buffer, bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *create_page(enum document_kind kind, double width, double height,
                                    struct buffer *file) {
    if (kind == DOCUMENT_SVG)
        return libcairo.cairo_svg_surface_create_for_stream(append, file, SVG_DRAFT_SIDE,
                                                            SVG_DRAFT_SIDE);
    cairo_surface_t *page =
        libcairo.cairo_pdf_surface_create_for_stream(append, file, width, height);
    libcairo.cairo_pdf_surface_set_metadata(page, CAIRO_PDF_METADATA_CREATOR, "p5render");
    // With no date in it, the same drawing gives the same bytes.
    libcairo.cairo_pdf_surface_set_metadata(page, CAIRO_PDF_METADATA_CREATE_DATE, "");
    return page;
}

// An SVG's units are the canvas's pixels, and a PDF's are points.
static bool write_with_cairo(struct layer_writer *writer, const struct vector_layer *layer,
                             const struct document_desc *desc, struct buffer *file,
                             struct error *error) {
    const double scale = writer->kind == DOCUMENT_SVG ? 1 : POINTS_PER_INCH / dpi_of(desc);
    cairo_surface_t *page =
        create_page(writer->kind, layer->width * scale, layer->height * scale, file);
    cairo_t *cairo = writer->shapes.cairo = libcairo.cairo_create(page);
    write_page(writer, layer, desc->backdrop, &(struct affine){ .a = scale, .d = scale });
    cairo_status_t status = libcairo.cairo_status(cairo);
    libcairo.cairo_destroy(cairo);
    libcairo.cairo_surface_finish(page);
    if (status == CAIRO_STATUS_SUCCESS)
        status = libcairo.cairo_surface_status(page);
    libcairo.cairo_surface_destroy(page);
    return status == CAIRO_STATUS_SUCCESS ||
           fail(error, status == CAIRO_STATUS_NO_MEMORY ? ERROR_LIMIT : ERROR_SYSTEM,
                "Cairo cannot write the drawing: %s", libcairo.cairo_status_to_string(status));
}

static bool write_svg(struct layer_writer *writer, const struct vector_layer *layer,
                      const struct document_desc *desc, struct buffer *file, struct error *error) {
    const struct svg_page page = { layer->width, layer->height, dpi_of(desc), desc->dpi > 0 };
    struct buffer text = { 0 };
    const bool is_written = write_with_cairo(writer, layer, desc, &text, error) &&
                            svg_markup_apply(&writer->markup, text.data, page, file, error);
    buffer_free(&text);
    return is_written;
}

bool document_write(struct recording *recording, struct paint_pool *pool,
                    const struct document_desc *desc, struct buffer *file, struct error *error) {
    if (!libcairo_load(error))
        return false;
    const struct vector_layer layer = recording_layer(recording);
    struct layer_writer writer = { .kind = desc->format == FORMAT_SVG ? DOCUMENT_SVG : DOCUMENT_PDF,
                                   .replayer.pool = pool };
    const bool is_written = writer.kind == DOCUMENT_SVG
                                ? write_svg(&writer, &layer, desc, file, error)
                                : write_with_cairo(&writer, &layer, desc, file, error);
    warn_of_pictures(writer.kind, writer.causes, error);
    layer_writer_free(&writer);
    mark_list_release(layer.list);
    return is_written;
}

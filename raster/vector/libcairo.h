// Cairo, which is opened when the first vector file is written.
#pragma once

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <cairo.h>

#include "raster/base/library.h"

// clang-format off
#define EACH_CAIRO_FUNCTION(X)                                                                     \
    X(cairo_clip) X(cairo_close_path) X(cairo_create) X(cairo_curve_to) X(cairo_destroy)           \
    X(cairo_fill) X(cairo_identity_matrix) X(cairo_image_surface_create)                           \
    X(cairo_image_surface_get_data) X(cairo_line_to) X(cairo_move_to) X(cairo_paint)               \
    X(cairo_paint_with_alpha) X(cairo_pattern_add_color_stop_rgba)                                 \
    X(cairo_pattern_create_for_surface) X(cairo_pattern_create_linear)                             \
    X(cairo_pattern_create_radial) X(cairo_pattern_create_rgba) X(cairo_pattern_destroy)           \
    X(cairo_pattern_set_extend) X(cairo_pattern_set_filter) X(cairo_pattern_set_matrix)            \
    X(cairo_pdf_surface_create_for_stream) X(cairo_pdf_surface_set_metadata)                       \
    X(cairo_pop_group_to_source) X(cairo_push_group) X(cairo_rectangle) X(cairo_reset_clip)        \
    X(cairo_restore) X(cairo_save) X(cairo_set_dash) X(cairo_set_fill_rule) X(cairo_set_line_cap)  \
    X(cairo_set_line_join) X(cairo_set_line_width) X(cairo_set_matrix) X(cairo_set_miter_limit)    \
    X(cairo_set_operator) X(cairo_set_source) X(cairo_set_source_rgba) X(cairo_status)             \
    X(cairo_status_to_string) X(cairo_stroke) X(cairo_surface_destroy) X(cairo_surface_finish)     \
    X(cairo_surface_mark_dirty) X(cairo_surface_status) X(cairo_svg_surface_create_for_stream)
// clang-format on

// It is process-wide, as the library is, and valid once libcairo_load() has succeeded.
extern struct libcairo { EACH_CAIRO_FUNCTION(LIBRARY_POINTER) } libcairo;

// From any thread.
bool libcairo_load(struct error *error);

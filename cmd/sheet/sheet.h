// A contact sheet: thumbnails in a grid, each with a label below it.
#pragma once

#include "raster/base/array.h"
#include "raster/write/frame.h"

enum {
    MAX_SHEET_CELLS = 2500,
    MAX_THUMBNAIL_SIDE = 400,
    MAX_SHEET_LABEL_BYTES = 48,
};

struct sheet_cell {
    struct image thumbnail; // an empty one leaves a gap
    char label[MAX_SHEET_LABEL_BYTES];
};

// A zeroed one is empty.
struct sheet {
    ARRAY(struct sheet_cell) cells;
};

// Adds `count` empty cells.
void sheet_add_cells(struct sheet *sheet, size_t count);
void sheet_free(struct sheet *sheet);

// Shrinks `frame` to suit a sheet of `cell_count` cells. A small one keeps its size.
bool sheet_make_thumbnail(struct image *thumbnail, const struct frame *frame, size_t cell_count,
                          struct error *error);

// Refuses a name that sheet_save() could not honour.
bool sheet_check_name(const char *path, struct error *error);
bool sheet_save(const struct sheet *sheet, const char *path, struct error *error);

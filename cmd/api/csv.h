// CSV and TSV as spreadsheets save them, for scenes and sketches alike.
#pragma once

#include "raster/base/arena.h"
#include "raster/base/array.h"
#include "raster/base/buffer.h"
#include "raster/base/error.h"

struct csv_row {
    size_t first_cell, cell_count;
    int line; // where it starts
};

// Blank lines are left out, and a row of blank cells is kept, as in p5.js.
struct csv {
    ARRAY(struct csv_row) rows;
    ARRAY(const char *) cells;
    char separator; // that the file turned out to have
    struct arena arena;
};

struct csv_request {
    const char *path; // for messages
    char separator;   // expected; another is used if only that one gives columns
    bool has_header;
    bool keeps_crlf; // inside a cell, as p5.js 2 does; otherwise it becomes a line feed
};

// Decodes `content` in place, and fills a zeroed table, which the caller frees whatever the result.
bool csv_read(struct csv *csv, const struct csv_request *request, struct buffer *content,
              struct error *error);
void csv_free(struct csv *csv);

// For "csv", "tsv" and "ssv"; zero for any other name.
char csv_separator_named(const char *name);

enum csv_number { CSV_NUMBER, CSV_NOT_A_NUMBER, CSV_AMBIGUOUS_NUMBER };

// Reads the number that a cell starts with, which may have a decimal comma or grouped thousands.
// "1,234" could be either, unless the cells are separated by semicolons, as they are where the
// comma is the decimal mark.
enum csv_number csv_read_number(const char *cell, char separator, double *number);

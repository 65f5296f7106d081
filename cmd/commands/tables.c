// loadTable(), and the reading half of p5.Table and p5.TableRow.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cmd/api/csv.h"
#include "cmd/api/series.h"
#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "raster/base/limits.h"

enum { HAS_HEADER = 0x100 }; // beside the separator, in an asset's variant

struct table {
    struct asset asset;
    struct csv csv;
    char *path;
    bool has_header;
};

// A table, or one of its rows.
struct table_view {
    struct object object;
    const struct table *table;
    size_t row;
};

static const struct object_type table_type, row_type;

static bool load_table(struct asset *asset, const struct asset_request *request,
                       struct error *error) {
    struct table *table = (struct table *)asset;
    table->path = string_copy(request->path);
    table->has_header = request->variant & HAS_HEADER;
    const struct csv_request wanted = { .path = request->path,
                                        .separator = (char)(request->variant & ~HAS_HEADER),
                                        .has_header = table->has_header };
    struct buffer content = { 0 };
    const bool is_read =
        files_read(request->files, request->path, MAX_JSON_BYTES, &content, error) &&
        csv_read(&table->csv, &wanted, &content, error);
    buffer_free(&content);
    return is_read;
}

static size_t table_bytes(const struct asset *asset) {
    const struct csv *csv = &((const struct table *)asset)->csv;
    return csv->arena.total + csv->cells.count * sizeof(const char *) +
           csv->rows.count * sizeof(struct csv_row);
}

static void destroy_table(struct asset *asset) {
    csv_free(&((struct table *)asset)->csv);
    free(((struct table *)asset)->path);
}

static bool give_view(struct call *call, const struct object_type *type, const struct table *table,
                      size_t row) {
    struct table_view *view = (struct table_view *)call_new_object(call, type);
    view->table = table;
    view->row = row;
    return true;
}

static bool run_load_table(struct call *call) {
    static const struct asset_kind kind = { sizeof(struct table), load_table, table_bytes,
                                            destroy_table };
    const char *path = "";
    if (!call_text(call, 0, &path))
        return false;
    int separator = (unsigned char)csv_separator_named(path_ending(path)), header = 0;
    for (int i = 1; i < call->count; i++) {
        const char *word = call_is(call, i, VALUE_TEXT) ? call->arguments[i].text->bytes : "";
        if (call_is(call, i, VALUE_TRUTH) || strcmp(word, "header") == 0)
            header = value_is_true(call->arguments[i]) ? HAS_HEADER : 0;
        else if (csv_separator_named(word))
            separator = (unsigned char)csv_separator_named(word);
        else if (strlen(word) == 1 && !strchr("\"\r\n", *word))
            separator = (unsigned char)*word;
        else
            return call_wrong(call, i, "'header', 'csv', 'tsv', 'ssv' or a separator");
    }
    const struct asset *table = call_asset(call, 0, &kind, (separator ? separator : ',') | header);
    return table && give_view(call, &table_type, (const struct table *)table, 0);
}

static const struct table *table_of(const struct call *call) {
    return call_self(call, struct table_view)->table;
}

static size_t count_rows(const struct table *table) {
    return table->csv.rows.count - (table->has_header && table->csv.rows.count > 0);
}

static size_t count_columns(const struct table *table) {
    return table->csv.rows.count > 0 ? table->csv.rows.items[0].cell_count : 0;
}

static const struct csv_row *row_at(const struct table *table, size_t row) {
    return &table->csv.rows.items[row + table->has_header];
}

// A row that ends early has blank cells.
static const char *cell_at(const struct table *table, size_t row, size_t column) {
    const struct csv_row *cells = row_at(table, row);
    return column < cells->cell_count ? table->csv.cells.items[cells->first_cell + column] : "";
}

static bool read_index(const struct call *call, int index, size_t count, const char *noun,
                       size_t *result) {
    double number = 0;
    if (!call_number(call, index, &number))
        return false;
    if (!(number >= 0 && number < (double)count && number == floor(number)))
        return fail(call->error, ERROR_INPUT, "'%s' has no %s %.15g; it has %zu, counted from 0",
                    table_of(call)->path, noun, number, count);
    *result = (size_t)number;
    return true;
}

static bool refuse_title(const struct call *call, const char *title) {
    const struct table *table = table_of(call);
    if (!table->has_header)
        return fail(call->error, ERROR_INPUT,
                    "the columns of '%s' have no titles; give loadTable() the option 'header'",
                    table->path);
    struct buffer titles = { 0 };
    buffer_add_text(&titles, "");
    for (size_t i = 0; i < count_columns(table) && titles.length < MAX_MESSAGE_BYTES; i++)
        buffer_format(&titles, "%s'%s'", i ? ", " : "", table->csv.cells.items[i]);
    error_set(call->error, ERROR_INPUT, "'%s' has no column '%s'; its header has %s", table->path,
              title, titles.length ? titles.data : "none");
    buffer_free(&titles);
    return false;
}

// Without regard to case, or to spaces around the cell.
static bool is_near_title(const char *cell, const char *title) {
    cell += strspn(cell, " ");
    const size_t length = strlen(title);
    return strncasecmp(cell, title, length) == 0 && !cell[length + strspn(cell + length, " ")];
}

// Of two columns with one title, the later counts, as in p5.js.
static bool read_column(const struct call *call, int index, size_t *column) {
    const struct table *table = table_of(call);
    if (!call_is(call, index, VALUE_TEXT))
        return read_index(call, index, count_columns(table), "column", column);
    const char *title = call->arguments[index].text->bytes;
    const size_t count = table->has_header ? count_columns(table) : 0;
    for (*column = count; (*column)-- > 0;)
        if (strcmp(table->csv.cells.items[*column], title) == 0)
            return call_spend(call, count - *column);
    for (*column = count; (*column)-- > 0;)
        if (is_near_title(table->csv.cells.items[*column], title))
            return call_spend(call, 2 * count);
    return refuse_title(call, title);
}

static bool give_string(struct call *call, const char *text) {
    return call_give_text(call, text, strlen(text));
}

static bool give_cell_number(struct call *call, size_t row, size_t column) {
    const struct table *table = table_of(call);
    const char *cell = cell_at(table, row, column);
    double number = 0;
    const enum csv_number kind = csv_read_number(cell, table->csv.separator, &number);
    if (kind == CSV_NUMBER)
        return call_give_number(call, number);
    return fail(call->error, ERROR_INPUT, "cell %zu on line %d of '%s' is '%.80s', %s", column + 1,
                row_at(table, row)->line, table->path, cell,
                kind == CSV_AMBIGUOUS_NUMBER
                    ? "whose comma could mark decimals or thousands; save numbers without "
                      "thousands and with a point, or separate the cells with semicolons"
                    : "which is not a number; getString() gives any cell");
}

enum cell_form { AS_TEXT, AS_NUMBER };

// For a table and for a row, which takes no row argument.
static bool run_get(struct call *call) {
    const bool is_row = call->self.object->type == &row_type;
    size_t row = call_self(call, struct table_view)->row, column = 0;
    if ((!is_row && !read_index(call, 0, count_rows(table_of(call)), "row", &row)) ||
        !read_column(call, !is_row, &column))
        return false;
    return call->command->variant == AS_NUMBER
               ? give_cell_number(call, row, column)
               : give_string(call, cell_at(table_of(call), row, column));
}

static bool get_row_count(struct call *call) {
    return call_give_number(call, (double)count_rows(table_of(call)));
}

static bool get_column_count(struct call *call) {
    return call_give_number(call, (double)count_columns(table_of(call)));
}

static bool give_title(struct call *call, size_t column) {
    const struct table *table = table_of(call);
    return give_string(call, table->has_header ? table->csv.cells.items[column] : "null");
}

static bool get_columns(struct call *call) {
    return call_give_series(call, count_columns(table_of(call)), give_title);
}

static bool give_row(struct call *call, size_t row) {
    return give_view(call, &row_type, table_of(call), row);
}

static bool get_rows(struct call *call) {
    return call_give_series(call, count_rows(table_of(call)), give_row);
}

static bool run_get_row(struct call *call) {
    size_t row = 0;
    return read_index(call, 0, count_rows(table_of(call)), "row", &row) && give_row(call, row);
}

static bool run_get_column(struct call *call) {
    const struct table *table = table_of(call);
    size_t column = 0;
    struct value *items =
        read_column(call, 0, &column) ? call_new_list(call, count_rows(table)) : NULL;
    const struct value list = call->result;
    for (size_t row = 0; items && row < count_rows(table); row++) {
        if (!give_string(call, cell_at(table, row, column)))
            return false;
        items[row] = call->result;
    }
    return items && call_give(call, list);
}

static bool give_cells(struct call *call, size_t row) {
    const struct table *table = table_of(call);
    const size_t count = row_at(table, row)->cell_count;
    struct value *items = call_new_list(call, count);
    const struct value list = call->result;
    for (size_t column = 0; items && column < count; column++) {
        if (!give_string(call, cell_at(table, row, column)))
            return false;
        items[column] = call->result;
    }
    return items && call_give(call, list);
}

static bool run_get_array(struct call *call) {
    return call_give_series(call, count_rows(table_of(call)), give_cells);
}

static bool get_cells(struct call *call) {
    return give_cells(call, call_self(call, struct table_view)->row);
}

enum finding { FIRST_ROW, ALL_ROWS };

static bool run_find(struct call *call) {
    const struct table *table = table_of(call);
    const char *wanted = "";
    size_t column = 0, count = 0;
    if (!call_text(call, 0, &wanted) || !read_column(call, 1, &column) ||
        !call_spend(call, count_rows(table)))
        return false;
    for (size_t row = 0; row < count_rows(table); row++) {
        if (strcmp(cell_at(table, row, column), wanted) != 0)
            continue;
        if (call->command->variant == FIRST_ROW)
            return give_row(call, row);
        count++;
    }
    if (call->command->variant == FIRST_ROW)
        return true;
    struct value *items = call_new_list(call, count);
    const struct value list = call->result;
    for (size_t row = 0; items && row < count_rows(table); row++)
        if (strcmp(cell_at(table, row, column), wanted) == 0 && give_row(call, row))
            *items++ = call->result;
    return items && call_give(call, list);
}

static const struct command table_members[] = {
    { "rows", NULL, "Its rows, without the header.", .run = get_rows },
    { "columns", NULL, "The titles of its columns.", .run = get_columns },
    { "getRows", "", "Its rows.", .run = get_rows },
    { "getRow", "row", "One row, counted from 0.", .run = run_get_row },
    { "getRowCount", "", "How many rows it has.", .run = get_row_count },
    { "getColumnCount", "", "How many columns it has.", .run = get_column_count },
    { "get", "row, column", "A cell's text. A column is a title or an index.", .run = run_get },
    { "getString", "row, column", "A cell's text.", .run = run_get },
    { "getNum", "row, column", "A cell's number.", .run = run_get, .variant = AS_NUMBER },
    { "getColumn", "column", "The texts of one column.", .run = run_get_column },
    { "getArray", "", "A list of texts for each row.", .run = run_get_array },
    { "findRow", "text, column", "The first row with that cell, or nothing.", .run = run_find,
      .variant = FIRST_ROW },
    { "findRows", "text, column", "All rows with that cell.", .run = run_find,
      .variant = ALL_ROWS },
    { 0 },
};

static const struct command row_members[] = {
    { "arr", NULL, "The texts of its cells.", .run = get_cells },
    { "get", "column", "A cell's text.", .run = run_get },
    { "getString", "column", "A cell's text.", .run = run_get },
    { "getNum", "column", "A cell's number.", .run = run_get, .variant = AS_NUMBER },
    { 0 },
};

static const struct object_type table_type = { "a table", sizeof(struct table_view),
                                               .members = table_members };
static const struct object_type row_type = { "a table row", sizeof(struct table_view),
                                             .members = row_members };

static const struct command commands[] = {
    { "loadTable", "path, [options...]",
      "A CSV or TSV file. The options are 'header', and 'csv', 'tsv', 'ssv' or a separator.",
      .run = run_load_table, .is_loader = true },
    { 0 },
};

const struct subject tables_subject = {
    "Tables", commands, .types = (const struct object_type *const[]){ &table_type, &row_type, NULL }
};

#include "cmd/api/csv.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cmd/api/number.h"
#include "raster/base/encoding.h"
#include "raster/base/limits.h"
#include "raster/base/words.h"

enum { SAMPLED_ROWS = 100, MAX_NUMBER_BYTES = 64 };

static const struct separator {
    char character;
    const char *format, *plural;
} separators[] = { { ',', "csv", "commas" },
                   { '\t', "tsv", "tabs" },
                   { ';', "ssv", "semicolons" } };

char csv_separator_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(separators); i++)
        if (strcasecmp(name, separators[i].format) == 0)
            return separators[i].character;
    return '\0';
}

static bool is_line_end(char character) {
    return character == '\n' || character == '\r';
}

// Null if the quote is never closed.
static const char *find_closing_quote(const char *opening) {
    const char *at = strchr(opening + 1, '"');
    while (at && at[1] == '"')
        at = strchr(at + 2, '"');
    return at;
}

// The separator, line end or zero after the cell. Null if its quote is never closed.
static const char *find_cell_end(const char *cell, char separator) {
    const char *at = *cell == '"' ? find_closing_quote(cell) : cell;
    while (at && *at && *at != separator && !is_line_end(*at))
        at++;
    return at;
}

// How well a separator divides the first rows.
struct fit {
    size_t rows;
    size_t width;     // the commonest number of cells
    size_t full_rows; // those that have so many
};

static struct fit measure_fit(const char *at, char separator) {
    size_t widths[SAMPLED_ROWS] = { 0 };
    struct fit fit = { 0 };
    while (at && *(at += strspn(at, "\r\n")) && fit.rows < SAMPLED_ROWS) {
        for (widths[fit.rows] = 1; (at = find_cell_end(at, separator)) && *at == separator; at++)
            widths[fit.rows]++;
        fit.rows++;
    }
    for (size_t i = 0; i < fit.rows; i++) {
        size_t alike = 0;
        for (size_t j = 0; j < fit.rows; j++)
            alike += widths[j] == widths[i];
        if (widths[i] > 1 && alike > fit.full_rows)
            fit = (struct fit){ fit.rows, widths[i], alike };
    }
    return fit;
}

// The expected separator wins a tie, as it gives p5.js's table.
static char choose_separator(const char *text, const struct csv_request *request,
                             struct error *error) {
    const struct fit expected = measure_fit(text, request->separator);
    char chosen = request->separator;
    size_t best = expected.full_rows;
    for (const struct separator *other = separators; other < separators + COUNT_OF(separators);
         other++) {
        const struct fit fit = measure_fit(text, other->character);
        // Commas are common in plain text, so they never replace what was asked for.
        if (other->character == request->separator || other->character == ',' ||
            fit.full_rows * 4 <= fit.rows * 3)
            continue;
        if (fit.full_rows > best) {
            chosen = other->character;
            best = fit.full_rows;
        } else if (fit.full_rows == best && chosen == ',') {
            warn(error,
                 "'%s' is ambiguous: commas divide its rows into %zu cells, and %s into %zu. It is "
                 "read with commas; for %s, pass '%s'",
                 request->path, expected.width, other->plural, fit.width, other->plural,
                 other->format);
        }
    }
    return chosen;
}

// Excel reads and writes a first line such as "sep=;".
static const char *skip_separator_line(const char *text, char *separator) {
    const size_t length = strlen("sep=");
    if (strncasecmp(text, "sep=", length) != 0 || !text[length] || is_line_end(text[length]) ||
        !is_line_end(text[length + 1]))
        return text;
    *separator = text[length];
    return text + length + 1;
}

static const char *unquote(struct arena *arena, const char *start, const char *end,
                           bool keeps_crlf) {
    if (start == end)
        return "";
    char *cell = arena_text(arena, start, (size_t)(end - start));
    if (*start != '"')
        return cell;
    const char *closing = find_closing_quote(start);
    char *out = cell;
    for (const char *at = start + 1; at < end; at++) {
        if (at != closing && (keeps_crlf || !has_prefix(at, "\r\n")))
            *out++ = *at;
        at += at < closing && *at == '"';
    }
    *out = '\0';
    return cell;
}

static int count_line_ends(const char *at, const char *end) {
    int count = 0;
    for (; at < end; at++)
        count += *at == '\n' || (*at == '\r' && at[1] != '\n');
    return count;
}

static bool read_row(struct csv *csv, const char **cursor, int line,
                     const struct csv_request *request, struct error *error) {
    struct csv_row row = { csv->cells.count, 0, line };
    const char *start = *cursor;
    for (const char *cell = start;; cell = *cursor + 1) {
        if (!(*cursor = find_cell_end(cell, csv->separator)))
            return fail(error, ERROR_INPUT, "the quote on line %d of '%s' is never closed",
                        line + count_line_ends(start, cell), request->path);
        if (csv->cells.count == MAX_LIST_LENGTH)
            return fail(error, ERROR_LIMIT, "'%s' has more cells than the limit of %d",
                        request->path, MAX_LIST_LENGTH);
        array_push(&csv->cells, unquote(&csv->arena, cell, *cursor, request->keeps_crlf));
        row.cell_count++;
        if (**cursor != csv->separator)
            break;
    }
    const char *last = array_last(&csv->cells);
    const bool has_columns = csv->rows.count > 0 && csv->rows.items[0].cell_count > 1;
    if (row.cell_count == 1 && !last[has_columns ? strspn(last, " \t") : 0])
        csv->cells.count--;
    else
        array_push(&csv->rows, row);
    return true;
}

// Up to the last that is not blank.
static size_t count_filled_cells(const struct csv *csv, const struct csv_row *row) {
    size_t count = row->cell_count;
    while (count > 0 && !*csv->cells.items[row->first_cell + count - 1])
        count--;
    return count;
}

static void check_header(const struct csv *csv, const char *path, struct error *error) {
    const struct csv_row *header = csv->rows.items;
    const size_t titles = count_filled_cells(csv, header);
    array_each (row, &csv->rows) {
        const size_t cells = count_filled_cells(csv, row);
        if (cells > titles) {
            warn(error,
                 "line %d of '%s' has %zu cells, but the header on line %d names only %zu; %s",
                 row->line, path, cells, header->line, titles,
                 titles <= 1 ? "if that line is a title, remove it"
                             : "put a cell that holds the separator in double quotes");
            return;
        }
    }
}

bool csv_read(struct csv *csv, const struct csv_request *request, struct buffer *content,
              struct error *error) {
    if (content->length >= 4 && memcmp(content->data, "PK\3\4", 4) == 0)
        return fail(error, ERROR_INPUT, "'%s' is a workbook or a zip; export its sheet as CSV",
                    request->path);
    if (!text_to_utf8(content, request->path, error))
        return false;
    const char *at = skip_separator_line(content->data, &csv->separator);
    if (!csv->separator)
        csv->separator = choose_separator(at, request, error);
    for (int line = 1; *at;) {
        const char *start = at;
        if (!is_line_end(*at) && !read_row(csv, &at, line, request, error))
            return false;
        at += strspn(at, "\r\n");
        line += count_line_ends(start, at);
    }
    if (request->has_header && csv->rows.count > 0)
        check_header(csv, request->path, error);
    return true;
}

void csv_free(struct csv *csv) {
    array_free(&csv->rows);
    array_free(&csv->cells);
    arena_free(&csv->arena);
}

// The length of what parts thousands at `at`, where the decimal mark is `point`; 0 for none.
static size_t group_mark_length(const char *at, char point) {
    const char *const marks[] = {
        point == ',' ? "." : ",", " ", "'", "\u2019", "\u00a0", "\u202f"
    };
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const size_t length = strlen(marks[i]);
        if (strncmp(at, marks[i], length) == 0 && strspn(at + length, "0123456789") == 3)
            return length;
    }
    return 0;
}

// Rewrites the number at `at` as JavaScript spells it, and gives where that stopped.
static const char *respell(const char *at, char point, char plain[MAX_NUMBER_BYTES]) {
    const size_t lead = strspn(at, "0123456789");
    bool may_group = lead >= 1 && lead <= 3 && *at != '0';
    size_t length = 0;
    for (bool has_point = false; length + 1 < MAX_NUMBER_BYTES; at++) {
        at += may_group ? group_mark_length(at, point) : 0;
        if (!isdigit((unsigned char)*at) && (*at != point || has_point))
            break;
        has_point |= *at == point;
        may_group &= !has_point;
        plain[length++] = (char)(*at == point ? '.' : *at);
    }
    plain[length] = '\0';
    return at;
}

enum csv_number csv_read_number(const char *cell, char separator, double *number) {
    cell += strspn(cell, " \t\r\n");
    const bool is_negative = *cell == '-' || has_prefix(cell, "\u2212");
    cell += *cell == '-' || *cell == '+' ? 1 : is_negative ? strlen("\u2212") : 0;

    // The decimal mark that explains more of the cell is the right one.
    char with_point[MAX_NUMBER_BYTES], with_comma[MAX_NUMBER_BYTES];
    const char *point_end = respell(cell, '.', with_point),
               *comma_end = respell(cell, ',', with_comma);
    const bool has_comma = memchr(cell, ',', (size_t)(comma_end - cell)) != NULL;
    const bool is_either = point_end == comma_end && has_comma;
    if (is_either && separator != ';')
        return CSV_AMBIGUOUS_NUMBER;
    const bool is_decimal_comma = is_either || comma_end > point_end;
    const char *plain = is_decimal_comma ? with_comma : with_point;
    const char *end = is_decimal_comma ? comma_end : point_end;

    const bool is_unchanged = strncmp(plain, cell, (size_t)(end - cell)) == 0;
    char *spelling = string_format("%s%.*s", plain, MAX_NUMBER_BYTES, end);
    number_read_decimal(is_unchanged ? cell : spelling, number);
    free(spelling);
    // Accounting programs put the sign last.
    *number *= is_negative || strcmp(end, "-") == 0 ? -1 : 1;
    return isnan(*number) || *cell == '-' || *cell == '+' ? CSV_NOT_A_NUMBER : CSV_NUMBER;
}

// Any bytes are a table or a clear error, and a table that is written out reads back the same.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "cmd/api/csv.h"

static void write_quoted(struct buffer *text, const struct csv *csv) {
    buffer_add_text(text, "sep=,\n");
    array_each (row, &csv->rows) {
        for (size_t i = 0; i < row->cell_count; i++) {
            buffer_add_text(text, i > 0 ? ",\"" : "\"");
            for (const char *at = csv->cells.items[row->first_cell + i]; *at; at++)
                buffer_add(text, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
            buffer_add_text(text, "\"");
        }
        buffer_add_text(text, "\r\n");
    }
}

static void check_round_trip(const struct csv *csv, struct csv_request request) {
    request.keeps_crlf = true; // "\r\r\n" would lose another return at each reading
    struct buffer text = { 0 };
    struct csv again = { 0 };
    write_quoted(&text, csv);
    if (!csv_read(&again, &request, &text, &(struct error){ 0 }) ||
        again.rows.count != csv->rows.count || again.cells.count != csv->cells.count)
        abort();
    for (size_t i = 0; i < csv->cells.count; i++) {
        if (strcmp(again.cells.items[i], csv->cells.items[i]) != 0)
            abort();
        csv_read_number(csv->cells.items[i], csv->separator, &(double){ 0 });
    }
    csv_free(&again);
    buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    const struct csv_request request = { "table.csv", ",;\t"[length % 3], length % 2,
                                         length / 6 % 2 };
    struct buffer content = { 0 };
    buffer_add(&content, bytes, length);
    struct csv csv = { 0 };
    struct error error = { 0 };
    if (csv_read(&csv, &request, &content, &error))
        check_round_trip(&csv, request);
    else if (!strstr(error.message, "table.csv"))
        abort();
    csv_free(&csv);
    buffer_free(&content);
    return 0;
}

#include "cmd/sketch/table_natives.h"

#include <ctype.h>
#include <math.h>

#include "cmd/api/csv.h"

static js_value records_of(struct js *js, const struct csv *csv) {
    const js_value records = js_array(js);
    for (size_t i = 0; i < csv->rows.count; i++) {
        const struct csv_row *row = &csv->rows.items[i];
        const js_value record = js_array(js);
        for (size_t j = 0; j < row->cell_count; j++)
            js_set_item(js, record, j, js_string(js, csv->cells.items[row->first_cell + j]));
        js_set_item(js, records, i, record);
    }
    return records;
}

static bool read_table(struct js_call *call) {
    struct js *js = call->js;
    const struct js_bytes bytes = js_to_bytes(js, js_argument(call, 0));
    const struct csv_request request = { js_string_argument(call, 1), *js_string_argument(call, 2),
                                         js_to_boolean(js, js_argument(call, 3)),
                                         js_to_boolean(js, js_argument(call, 4)) };
    if (!request.separator || !isascii(request.separator) || request.separator == '\n' ||
        request.separator == '\r')
        return fail(call->error, ERROR_INPUT,
                    "a separator is one ASCII character, and no line end");
    struct buffer content = { 0 };
    buffer_add(&content, bytes.data, bytes.size);
    struct csv csv = { 0 };
    const bool is_read = csv_read(&csv, &request, &content, call->error);
    if (is_read) {
        call->result = js_object(js);
        js_set(js, call->result, "records", records_of(js, &csv));
        js_set(js, call->result, "separator", js_string_of(js, &csv.separator, 1));
    }
    csv_free(&csv);
    buffer_free(&content);
    return is_read;
}

static bool read_number(struct js_call *call) {
    double number = 0;
    const enum csv_number kind =
        csv_read_number(js_string_argument(call, 0), *js_string_argument(call, 1), &number);
    return js_return(call, js_number(call->js, kind == CSV_NUMBER ? number : NAN));
}

const struct js_function table_natives[] = {
    { "read", read_table },
    { "readNumber", read_number },
    { 0 },
};

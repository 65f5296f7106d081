#include "cmd/job/report.h"

#include <string.h>

// After it come the output's name, the warnings, and a stamp and a path for each file.
struct header {
    struct error error;
    int frames;
    size_t warning_count, file_count;
};

static void pack_text(struct buffer *bytes, const char *text) {
    buffer_add(bytes, text, strlen(text) + 1);
}

void report_pack(const struct report *report, struct buffer *bytes) {
    const struct header header = { report->error, report->frames, report->warnings.count,
                                   report->files.asked.count };
    buffer_add(bytes, &header, sizeof header);
    pack_text(bytes, report->output ? report->output : "");
    array_each (warning, &report->warnings)
        pack_text(bytes, *warning);
    array_each (file, &report->files.asked) {
        buffer_add(bytes, &file->stamp, sizeof file->stamp);
        pack_text(bytes, file->path);
    }
}

static void unpack(void *to, size_t size, const char **cursor) {
    memcpy(to, *cursor, size);
    *cursor += size;
}

static char *unpack_text(const char **cursor) {
    char *text = string_copy(*cursor);
    *cursor += strlen(text) + 1;
    return text;
}

void report_unpack(struct report *report, const struct buffer *bytes) {
    const char *cursor = bytes->data;
    struct header header;
    unpack(&header, sizeof header, &cursor);
    *report = (struct report){ .error = header.error, .frames = header.frames };
    report->error.listener = NULL;
    if (*cursor)
        report->output = unpack_text(&cursor);
    else
        cursor++;
    for (size_t i = 0; i < header.warning_count; i++)
        array_push(&report->warnings, unpack_text(&cursor));
    for (size_t i = 0; i < header.file_count; i++) {
        struct file_record *file = array_extend(&report->files.asked, 1);
        unpack(&file->stamp, sizeof file->stamp, &cursor);
        file->path = unpack_text(&cursor);
    }
}

void report_free(struct report *report) {
    free(report->output);
    array_each (warning, &report->warnings)
        free(*warning);
    array_free(&report->warnings);
    files_free(&report->files);
    *report = (struct report){ 0 };
}

#include "cmd/job/report.h"

#include <ctype.h>
#include <jansson.h>
#include <string.h>

#include "cmd/sheet/sheet.h"
#include "raster/base/limits.h"
#include "raster/base/utf8.h"

// A report travels as a run of 64-bit numbers and zero-terminated texts, so no padding or pointer
// leaves the worker.
struct unpacker {
    const char *at, *end;
    bool is_malformed;
};

static void pack_number(struct buffer *bytes, int64_t number) {
    buffer_add(bytes, &number, sizeof number);
}

static void pack_text(struct buffer *bytes, const char *text) {
    buffer_add_text(bytes, text ? text : "");
    buffer_add(bytes, "", 1);
}

static void pack_error(struct buffer *bytes, const struct error *error) {
    const struct place *place = &error->place;
    pack_number(bytes, error_cause(error));
    if (error->kind == ERROR_NONE)
        return;
    pack_text(bytes, error->message);
    pack_text(bytes, place->path);
    pack_text(bytes, place->excerpt);
    pack_number(bytes, place->line);
    pack_number(bytes, place->column);
    pack_number(bytes, place->caret);
    pack_number(bytes, place->caret_width);
}

static void pack_bytes(struct buffer *bytes, const struct buffer *part) {
    pack_number(bytes, (int64_t)part->length);
    if (part->length)
        buffer_add(bytes, part->data, part->length);
}

static void pack_checks(struct buffer *bytes, const struct frame_results *checks) {
    pack_number(bytes, (int64_t)checks->count);
    array_each (result, checks) {
        pack_number(bytes, result->frame);
        pack_number(bytes, result->is_last);
        pack_number(bytes, result->outcome);
        pack_bytes(bytes, &result->summary);
        pack_bytes(bytes, &result->expected);
        pack_bytes(bytes, &result->actual);
        pack_bytes(bytes, &result->diff);
    }
}

void report_pack(const struct report *report, struct buffer *bytes) {
    pack_error(bytes, &report->error);
    pack_number(bytes, report->frames);
    pack_text(bytes, report->output);
    pack_text(bytes, report->model);
    pack_checks(bytes, &report->checks);
    pack_number(bytes, (int64_t)report->warnings.count);
    array_each (warning, &report->warnings)
        pack_text(bytes, *warning);
    pack_number(bytes, (int64_t)report->files.asked.count);
    array_each (file, &report->files.asked) {
        pack_number(bytes, (int64_t)file->stamp.device);
        pack_number(bytes, (int64_t)file->stamp.inode);
        pack_number(bytes, file->stamp.size);
        pack_number(bytes, file->stamp.changed_ns);
        pack_text(bytes, file->path);
    }
    pack_number(bytes, (int64_t)report->digest);
    pack_number(bytes, report->thumbnail.width);
    pack_number(bytes, report->thumbnail.height);
    if (report->thumbnail.pixels)
        buffer_add(bytes, report->thumbnail.pixels, image_bytes(&report->thumbnail));
}

static int64_t unpack_number(struct unpacker *unpacker) {
    int64_t number = 0;
    unpacker->is_malformed |= (size_t)(unpacker->end - unpacker->at) < sizeof number;
    if (!unpacker->is_malformed) {
        memcpy(&number, unpacker->at, sizeof number);
        unpacker->at += sizeof number;
    }
    return number;
}

static int unpack_count(struct unpacker *unpacker, int max) {
    const int64_t number = unpack_number(unpacker);
    unpacker->is_malformed |= number < 0 || number > max;
    return unpacker->is_malformed ? 0 : (int)number;
}

// A place comes from counting in a file, so one that is out of range is only brought into it.
static int unpack_clamped(struct unpacker *unpacker, int max) {
    const int64_t number = unpack_number(unpacker);
    return number < 0 ? 0 : number > max ? max : (int)number;
}

// The result points into the bytes.
static const char *unpack_text(struct unpacker *unpacker) {
    const char *text = unpacker->at;
    const char *zero = memchr(text, 0, (size_t)(unpacker->end - text));
    unpacker->is_malformed |= !zero;
    if (unpacker->is_malformed)
        return "";
    unpacker->at = zero + 1;
    return text;
}

static void unpack_bytes(struct unpacker *unpacker, struct buffer *bytes) {
    const int length = unpack_count(unpacker, INT32_MAX);
    unpacker->is_malformed |= length > unpacker->end - unpacker->at;
    if (length && !unpacker->is_malformed) {
        buffer_add(bytes, unpacker->at, (size_t)length);
        unpacker->at += length;
    }
}

static void unpack_error(struct unpacker *unpacker, struct error *error) {
    struct place *place = &error->place;
    const enum error_kind cause = (enum error_kind)unpack_count(unpacker, ERROR_TIMEOUT);
    if (cause == ERROR_NONE)
        return;
    error_set(error, cause, "%s", unpack_text(unpacker));
    strncat(place->path, unpack_text(unpacker), sizeof place->path - 1);
    strncat(place->excerpt, unpack_text(unpacker), sizeof place->excerpt - 1);
    place->line = unpack_clamped(unpacker, INT32_MAX);
    place->column = unpack_clamped(unpacker, INT32_MAX);
    place->caret = unpack_clamped(unpacker, MAX_EXCERPT_BYTES);
    place->caret_width = unpack_clamped(unpacker, MAX_EXCERPT_BYTES);
}

// A warning is shown as it is, so it must not steer a terminal.
static char *unpack_warning(struct unpacker *unpacker) {
    char *text = utf8_repaired(unpack_text(unpacker));
    for (char *at = text; *at; at++)
        if (iscntrl((unsigned char)*at) && *at != '\n' && *at != '\t')
            *at = '?';
    return text;
}

// The text goes into a reply as it is, so it is written afresh, as one object on one line.
static char *unpack_json(struct unpacker *unpacker) {
    const char *text = unpack_text(unpacker);
    if (!*text)
        return NULL;
    json_t *value = json_loads(text, 0, NULL);
    char *line = json_is_object(value) ? json_dumps(value, JSON_REAL_PRECISION(15)) : NULL;
    json_decref(value);
    unpacker->is_malformed |= !line;
    return line;
}

static void unpack_files(struct unpacker *unpacker, struct files *files) {
    for (int left = unpack_count(unpacker, INT32_MAX); left && !unpacker->is_malformed; left--) {
        struct file_record file = { 0 };
        file.stamp.device = (uint64_t)unpack_number(unpacker);
        file.stamp.inode = (uint64_t)unpack_number(unpacker);
        file.stamp.size = unpack_number(unpacker);
        file.stamp.changed_ns = unpack_number(unpacker);
        file.path = string_copy(unpack_text(unpacker));
        array_push(&files->asked, file);
    }
}

static void unpack_checks(struct unpacker *unpacker, struct frame_results *checks) {
    for (int left = unpack_count(unpacker, MAX_FRAMES); left && !unpacker->is_malformed; left--) {
        struct frame_result result = { 0 };
        result.frame = unpack_count(unpacker, INT32_MAX);
        result.is_last = unpack_count(unpacker, 1);
        result.outcome = (enum frame_outcome)unpack_count(unpacker, FRAME_HAS_NO_REFERENCE);
        unpack_bytes(unpacker, &result.summary);
        unpack_bytes(unpacker, &result.expected);
        unpack_bytes(unpacker, &result.actual);
        unpack_bytes(unpacker, &result.diff);
        array_push(checks, result);
    }
}

static void unpack_thumbnail(struct unpacker *unpacker, struct image *thumbnail) {
    const int width = unpack_count(unpacker, MAX_THUMBNAIL_SIDE);
    const int height = unpack_count(unpacker, MAX_THUMBNAIL_SIDE);
    const ptrdiff_t size = (ptrdiff_t)4 * width * height;
    unpacker->is_malformed |= unpacker->end - unpacker->at < size;
    if (unpacker->is_malformed || !size)
        return;
    *thumbnail = (struct image){ width, height, memory_copy(unpacker->at, (size_t)size) };
    unpacker->at += size;
}

bool report_unpack(struct report *report, const struct buffer *bytes) {
    const char *start = bytes->data ? bytes->data : "";
    struct unpacker unpacker = { .at = start, .end = start + bytes->length };
    *report = (struct report){ 0 };
    unpack_error(&unpacker, &report->error);
    report->frames = unpack_count(&unpacker, INT32_MAX);
    const char *output = unpack_text(&unpacker);
    report->output = *output ? utf8_repaired(output) : NULL;
    report->model = unpack_json(&unpacker);
    unpack_checks(&unpacker, &report->checks);
    for (int left = unpack_count(&unpacker, MAX_WARNINGS); left; left--)
        array_push(&report->warnings, unpack_warning(&unpacker));
    unpack_files(&unpacker, &report->files);
    report->digest = (uint64_t)unpack_number(&unpacker);
    unpack_thumbnail(&unpacker, &report->thumbnail);
    if (!unpacker.is_malformed && unpacker.at == unpacker.end)
        return true;
    report_free(report);
    return fail(&report->error, ERROR_SYSTEM, "the drawing process sent a malformed report");
}

void report_free(struct report *report) {
    free(report->output);
    free(report->model);
    frame_results_free(&report->checks);
    array_each (warning, &report->warnings)
        free(*warning);
    array_free(&report->warnings);
    files_free(&report->files);
    image_free(&report->thumbnail);
    *report = (struct report){ 0 };
}

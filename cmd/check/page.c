#include "cmd/check/page.h"

#include "cmd/base/console.h"
#include "cmd/check/markup.h"
#include "cmd/job/checker.h"
#include "raster/base/base64.h"
#include "raster/base/embedded.h"

static const char *const STATUS_NAMES[CASE_STATUS_COUNT] = { [CASE_PASSED] = "passed",
                                                             [CASE_UPDATED] = "updated",
                                                             [CASE_FAILED] = "failed",
                                                             [CASE_BROKEN] = "broken" };

static void write_picture(const char *name, const struct buffer *png, struct buffer *out) {
    if (!png->length)
        return;
    buffer_format(out, "<figure><figcaption>%s</figcaption><img class=\"%s\" alt=\"%s\" ", name,
                  name, name);
    buffer_add_text(out, "src=\"data:image/png;base64,");
    base64_encode(out, png);
    buffer_add_text(out, "\"></figure>\n");
}

// The script fills in its two pictures, so that the page holds each only once.
static const char SLIDER[] =
    "<figure class=\"slider\"><figcaption>expected | actual</figcaption>"
    "<div><img alt=\"expected\"><img alt=\"actual\"></div>"
    "<input type=\"range\" aria-label=\"How much of the expected picture shows\"></figure>\n";

static void write_frame(const struct suite *suite, const struct check_case *entry,
                        const struct frame_result *result, struct buffer *out) {
    char *reference = check_frame_path(suite->options, entry->reference, result);
    buffer_format(out, "<h3>Frame %d, ", result->frame);
    markup_add(out, "<bdi>", reference, "</bdi>: ");
    markup_add(out, "", result->summary.length ? result->summary.data : "no reference", "</h3>\n");
    free(reference);
    buffer_add_text(out, "<div class=\"frame\">\n");
    write_picture("expected", &result->expected, out);
    write_picture("actual", &result->actual, out);
    write_picture("difference", &result->diff, out);
    if (result->expected.length)
        buffer_add_text(out, SLIDER);
    buffer_add_text(out, "</div>\n");
}

static void write_case(const struct suite *suite, const struct check_case *entry,
                       struct buffer *out) {
    const char *status = STATUS_NAMES[case_status(entry)];
    buffer_format(out, "<section class=\"%s\"><h2><span>%s</span> ", status, status);
    markup_add(out, "<bdi>", entry->input, "</bdi></h2>\n");
    const struct error *error = &entry->report.error;
    if (error->kind != ERROR_NONE) {
        char *headline = message_headline("error", &error->place, error->message);
        markup_add(out, "<pre>", headline, "</pre>\n");
        free(headline);
    }
    array_each (warning, &entry->report.warnings)
        markup_add(out, "<pre>", *warning, "</pre>\n");
    array_each (result, &entry->report.checks)
        if (result->actual.length)
            write_frame(suite, entry, result, out);
    buffer_add_text(out, "</section>\n");
}

static void write_totals(const struct suite *suite, struct buffer *out) {
    const char *separator = "p5render check: ";
    for (int status = CASE_STATUS_COUNT - 1; status >= 0; status--) {
        const size_t count = suite_count(suite, status);
        if (!count)
            continue;
        buffer_format(out, "%s%zu %s", separator, count, STATUS_NAMES[status]);
        separator = ", ";
    }
}

static void write_cases(const struct suite *suite, enum case_status status, struct buffer *out) {
    array_each (entry, &suite->cases)
        if (case_status(entry) == status)
            write_case(suite, entry, out);
}

void page_write(const struct suite *suite, struct buffer *out) {
    buffer_add_text(out,
                    "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width\">\n"
                    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                    "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                    "<title>");
    write_totals(suite, out);
    buffer_format(out, "</title>\n<style>\n%s</style></head>\n<body><h1>",
                  embedded_text("cmd/check/page.css"));
    write_totals(suite, out);
    buffer_add_text(out, "</h1>\n");
    write_cases(suite, CASE_BROKEN, out);
    write_cases(suite, CASE_FAILED, out);
    write_cases(suite, CASE_UPDATED, out);
    array_each (path, &suite->orphans)
        markup_add(out, "<section class=\"orphaned\"><h2><span>orphaned</span> <bdi>", *path,
                   "</bdi></h2></section>\n");
    write_cases(suite, CASE_PASSED, out);
    buffer_format(out, "<script>\n%s</script></body></html>\n", embedded_text("cmd/check/page.js"));
}

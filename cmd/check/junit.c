#include "cmd/check/junit.h"

#include "cmd/base/console.h"
#include "cmd/check/markup.h"

static void write_problem(const struct check_case *entry, const char *element, struct buffer *out) {
    const struct error *error = &entry->report.error;
    char *headline = message_headline("error", &error->place, error->message);
    buffer_format(out, "      <%s type=\"status %d\"", element, (int)error->kind);
    markup_add(out, " message=\"", error->message, "\">");
    markup_add(out, "", headline, "");
    buffer_format(out, "</%s>\n", element);
    free(headline);
}

static void write_case(const struct check_case *entry, struct buffer *out) {
    markup_add(out, "    <testcase classname=\"p5render\" name=\"", entry->input, "\"");
    buffer_format(out, " time=\"%.3f\">\n", entry->seconds);
    const enum case_status status = case_status(entry);
    if (status == CASE_FAILED || status == CASE_BROKEN)
        write_problem(entry, status == CASE_FAILED ? "failure" : "error", out);
    if (entry->report.warnings.count) {
        buffer_add_text(out, "      <system-err>");
        array_each (warning, &entry->report.warnings)
            markup_add(out, "", *warning, "\n");
        buffer_add_text(out, "</system-err>\n");
    }
    buffer_add_text(out, "    </testcase>\n");
}

void junit_write(const struct suite *suite, struct buffer *out) {
    double seconds = 0;
    array_each (entry, &suite->cases)
        seconds += entry->seconds;
    char *totals = string_format(
        "name=\"p5render\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"",
        suite->cases.count, suite_count(suite, CASE_FAILED), suite_count(suite, CASE_BROKEN),
        seconds);
    buffer_format(out,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n  <testsuite %s>\n",
                  totals, totals);
    free(totals);
    array_each (entry, &suite->cases)
        write_case(entry, out);
    if (suite->orphans.count) {
        buffer_add_text(out, "    <system-err>");
        array_each (path, &suite->orphans)
            markup_add(out, "orphaned reference: ", *path, "\n");
        buffer_add_text(out, "</system-err>\n");
    }
    buffer_add_text(out, "  </testsuite>\n</testsuites>\n");
}

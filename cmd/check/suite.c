#include "cmd/check/suite.h"

enum case_status case_status(const struct check_case *entry) {
    const enum error_kind kind = entry->report.error.kind;
    if (kind != ERROR_NONE)
        return kind == ERROR_DIFFERENT ? CASE_FAILED : CASE_BROKEN;
    array_each (result, &entry->report.checks)
        if (result->outcome != FRAME_MATCHES)
            return CASE_UPDATED;
    return CASE_PASSED;
}

size_t suite_count(const struct suite *suite, enum case_status status) {
    size_t count = 0;
    array_each (entry, &suite->cases)
        count += case_status(entry) == status;
    return count;
}

void path_list_free(struct path_list *paths) {
    array_each (path, paths)
        free(*path);
    array_free(paths);
}

void suite_free(struct suite *suite) {
    array_each (entry, &suite->cases) {
        free(entry->reference);
        free(entry->diff);
        report_free(&entry->report);
    }
    array_free(&suite->cases);
    path_list_free(&suite->orphans);
}

// The inputs of one --check command, and how each of them went.
#pragma once

#include "cmd/job/report.h"
#include "cmd/options/options.h"

struct check_case {
    const char *input;
    char *reference, *diff; // as its job's --check and --diff; the second may be null
    struct report report;
    double seconds;
};

struct path_list {
    char **items;
    size_t count, capacity;
};

struct suite {
    const struct options *options;
    ARRAY(struct check_case) cases;
    struct path_list orphans; // references that no input has
};

enum case_status { CASE_PASSED, CASE_UPDATED, CASE_FAILED, CASE_BROKEN, CASE_STATUS_COUNT };

enum case_status case_status(const struct check_case *entry);
size_t suite_count(const struct suite *suite, enum case_status status);

void path_list_free(struct path_list *paths);
void suite_free(struct suite *suite);

#include "cmd/base/warning.h"

#include <string.h>

const char *warning_identity(const char *message) {
    const char *ending = strstr(message, " and any others ");
    return ending ? ending : message;
}

bool warnings_are_alike(const char *a, const char *b) {
    return strcmp(warning_identity(a), warning_identity(b)) == 0;
}

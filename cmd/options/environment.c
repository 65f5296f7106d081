#include "cmd/options/environment.h"

#include <math.h>
#include <string.h>
#include <time.h>

static const char DEFAULT_DATE[] = "2024-01-01T10:08:42";

bool options_read_date(const struct options *options, double *epoch, struct error *error) {
    static const char *const FORMS[] = { "%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M",
                                         "%Y-%m-%d %H:%M", "%Y-%m-%d" };
    const char *text = options->date ? options->date : DEFAULT_DATE;
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        struct tm date = { 0 };
        const char *end = strptime(text, FORMS[i], &date);
        if (!end || (*end && strcmp(end, "Z") != 0))
            continue;
        const int day = date.tm_mday;
        *epoch = 1000 * (double)timegm(&date);
        if (date.tm_mday == day) // timegm() turns 30 February into a day in March
            return true;
    }
    return fail(error, ERROR_USAGE, "--date needs a date in UTC, as %s or 2024-01-01, not '%s'",
                DEFAULT_DATE, text);
}

bool options_read_mouse(const struct options *options, double mouse[2], struct error *error) {
    const char *text = options->mouse;
    if (!text)
        return true;
    char *comma = NULL, *end = NULL;
    mouse[0] = strtod(text, &comma);
    if (comma != text && *comma == ',')
        mouse[1] = strtod(comma + 1, &end);
    return (end && end != comma + 1 && !*end && isfinite(mouse[0] + mouse[1])) ||
           fail(error, ERROR_USAGE, "--mouse needs two numbers, as 320,240, not '%s'", text);
}

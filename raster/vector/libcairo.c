#include "raster/vector/libcairo.h"

#include <pthread.h>

#include "raster/base/array.h"

struct libcairo libcairo;

static struct error load_error;
static pthread_once_t load_once = PTHREAD_ONCE_INIT;

static void load_library(void) {
#define SYMBOL(name) { #name, &libcairo.name },
    const struct library_symbol symbols[] = { EACH_CAIRO_FUNCTION(SYMBOL) };
    library_load(&(struct library){ "libcairo.so.2", "libcairo2", symbols, COUNT_OF(symbols) },
                 &load_error);
}

bool libcairo_load(struct error *error) {
    pthread_once(&load_once, load_library);
    return !load_error.kind || fail(error, load_error.kind, "%s", load_error.message);
}

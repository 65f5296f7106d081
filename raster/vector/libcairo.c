#include "raster/vector/libcairo.h"

#include "raster/base/array.h"

struct libcairo libcairo;

bool libcairo_load(struct error *error) {
#define SYMBOL(name) { #name, &libcairo.name },
    const struct library_symbol symbols[] = { EACH_CAIRO_FUNCTION(SYMBOL) };
    return library_load(
        &(struct library){ "libcairo.so.2", "libcairo2", symbols, COUNT_OF(symbols) }, error);
}

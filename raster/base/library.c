#include "raster/base/library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

// A library that cannot be mapped is there, and installing it again would not help.
static bool explain_failure(const struct library *library, const char *reason,
                            struct error *error) {
    if (strstr(reason, "failed to map") || strstr(reason, "cannot map"))
        return fail(error, ERROR_SYSTEM, "%s", reason);
    return fail(error, ERROR_SYSTEM, "%s; install the package %s", reason, library->package);
}

static bool open_and_bind(const struct library *library, struct error *error) {
    void *handle = dlopen(library->file, RTLD_LAZY | RTLD_LOCAL);
    if (!handle)
        return explain_failure(library, dlerror(), error);
    for (size_t i = 0; i < library->symbol_count; i++) {
        const struct library_symbol *symbol = &library->symbols[i];
        void *address = dlsym(handle, symbol->name);
        if (!address)
            return fail(error, ERROR_SYSTEM, "%s has no %s; install the package %s", library->file,
                        symbol->name, library->package);
        memcpy(symbol->pointer, &address, sizeof address);
    }
    return true;
}

// The pointers are set in order, so the last one tells.
static bool is_loaded(const struct library *library) {
    void *address;
    memcpy(&address, library->symbols[library->symbol_count - 1].pointer, sizeof address);
    return address != NULL;
}

bool library_load(const struct library *library, struct error *error) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    const bool is_ready = is_loaded(library) || open_and_bind(library, error);
    pthread_mutex_unlock(&lock);
    return is_ready;
}

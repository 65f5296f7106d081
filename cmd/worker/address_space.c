#include "cmd/worker/address_space.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>

#include "cmd/base/machine.h"
#include "raster/base/limits.h"
#include "raster/base/memory.h"
#include "raster/base/words.h"

enum { SPARE_BYTES = 128 * MEGABYTE }; // about the largest library that is opened at run time

static bool has_room(size_t size) {
    void *block = mmap(NULL, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (block != MAP_FAILED)
        munmap(block, size);
    return block != MAP_FAILED;
}

// A library that does not check an allocation crashes right after it, with errno still set.
bool address_space_has_run_out(void) {
    const int cause = errno;
    return process_has_address_limit() && (cause == ENOMEM || !has_room(SPARE_BYTES));
}

static void handle_crash(int number) {
    if (address_space_has_run_out())
        memory_exhausted();
    raise(number);
}

void address_space_watch(void) {
    static const int CRASHES[] = { SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGTRAP };
    const struct sigaction action = { .sa_handler = handle_crash, .sa_flags = SA_RESETHAND };
    for (size_t i = 0; process_has_address_limit() && i < COUNT_OF(CRASHES); i++)
        sigaction(CRASHES[i], &action, NULL);
}

// The job has freed its memory by now, so the room is measured from the process's peak. One large
// allocation can fail without raising that, and then only the message tells.
static bool is_due_to_limit(const char *message) {
    if (!process_has_address_limit() || has_prefix(message, "cannot write"))
        return false;
    return strstr(message, " memory") || !has_room(process_bytes_below_peak() + SPARE_BYTES);
}

void address_space_explain(struct error *error) {
    if (error->kind != ERROR_SYSTEM)
        return;
    if (is_due_to_limit(error->message)) {
        error->kind = ERROR_LIMIT;
        error_prefix(error, "out of memory under the limit that ulimit sets: ");
    } else if (strstr(error->message, strerror(ENOMEM))) {
        error->kind = ERROR_LIMIT;
    }
}

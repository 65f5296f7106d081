// Allocation that never returns null. Inputs are held to named limits first, so running out means
// that the process is past its bounds: it is ended in one place, and every caller stays simple.
#pragma once

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define NEVER_NULL __attribute__((returns_nonnull, warn_unused_result))

// `handler` reports the failure and ends the process. Without one, the process aborts.
void memory_on_exhaustion(void (*handler)(void));
_Noreturn void memory_exhausted(void);

// All are released with free().
void *memory_zeroed(size_t count, size_t size) NEVER_NULL;
void *memory_resize(void *block, size_t count, size_t size) NEVER_NULL;
void *memory_copy(const void *block, size_t size) NEVER_NULL;
char *string_copy(const char *text) NEVER_NULL;
char *string_format(const char *format, ...) __attribute__((format(printf, 1, 2))) NEVER_NULL;

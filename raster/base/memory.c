#include "raster/base/memory.h"

#include <malloc.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MIN_HUGE_BYTES = 4 << 20 };

static void (*exhaustion_handler)(void);

void memory_on_exhaustion(void (*handler)(void)) {
    exhaustion_handler = handler;
}

void memory_exhausted(void) {
    if (exhaustion_handler)
        exhaustion_handler();
    abort();
}

static void *checked(void *block) {
    if (!block)
        memory_exhausted();
    return block;
}

// Touching a large block for the first time costs a fault for each page, so it asks for huge ones.
static void *with_huge_pages(void *block, size_t size) {
    if (size >= MIN_HUGE_BYTES) {
        const size_t lead = (uintptr_t)block % (size_t)getpagesize();
        madvise((char *)block - lead, malloc_usable_size(block) + lead, MADV_HUGEPAGE);
    }
    return block;
}

void *memory_zeroed(size_t count, size_t size) {
    void *block = checked(count && size ? calloc(count, size) : calloc(1, 1));
    return with_huge_pages(block, count * size);
}

void *memory_resize(void *block, size_t count, size_t size) {
    block = checked(count && size ? reallocarray(block, count, size) : realloc(block, 1));
    return with_huge_pages(block, count * size);
}

void *memory_copy(const void *block, size_t size) {
    void *copy = memory_resize(NULL, size, 1);
    return size ? memcpy(copy, block, size) : copy;
}

char *string_copy(const char *text) {
    return memory_copy(text, strlen(text) + 1);
}

char *string_format(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return checked(length < 0 ? NULL : text);
}

// A growing run of bytes or text. Once anything is added, a zero byte follows the content.
#pragma once

#include <stddef.h>

struct buffer {
    char *data; // null while nothing has been added
    size_t length, capacity;
};

// Adds `length` bytes that are not yet set, and gives the first.
char *buffer_extend(struct buffer *buffer, size_t length);
void buffer_add(struct buffer *buffer, const void *bytes, size_t length);
void buffer_add_text(struct buffer *buffer, const char *text);
void buffer_format(struct buffer *buffer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void buffer_truncate(struct buffer *buffer, size_t length);
void buffer_free(struct buffer *buffer);

// A fingerprint says what a picture was drawn from, so that frames of different renders can be told
// apart. It is text with a line for each input: a digest in 16 hexadecimal digits, a space and a
// name. The digests detect accidents, and are no defence against forgery.
#pragma once

#include <stdint.h>

#include "raster/base/files.h"

enum { DIGEST_DIGITS = 16 };

// Continues `digest`, which starts as 0, over more bytes.
uint64_t digest_bytes(uint64_t digest, const void *bytes, size_t length);
// Includes the text's end, so that "a", "bc" and "ab", "c" differ.
uint64_t digest_text(uint64_t digest, const char *text);
// Of a file's content; 0 if it cannot be read.
uint64_t digest_file(struct files *files, const char *path);

// `name` holds no line end, and reads well after "another".
void fingerprint_add(struct buffer *fingerprint, const char *name, uint64_t digest);

// The name of the first input that both have, but with different digests, or null. An input that
// only one has is no difference, as later frames may read more files. The caller frees the name.
char *fingerprint_difference(const char *earlier, const char *later);

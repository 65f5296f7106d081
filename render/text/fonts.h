// The fonts of one renderer, with their glyphs. It is for one thread, and may outlive a job.
#pragma once

struct fonts;

// Opens no file and starts no library until text is used.
struct fonts *fonts_create(void);
void fonts_destroy(struct fonts *fonts); // null is allowed

// Call between jobs, when no style holds a font: it bounds the memory that is kept for the next.
void fonts_trim(struct fonts *fonts);

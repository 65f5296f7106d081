// C data that a JavaScript object owns. It is finalised when the object is collected or its
// context is closed, whichever comes first: the heap outlives a context, and collects it later.
#pragma once

struct js;

struct attachment {
    struct attachment *previous, *next;
    const struct js *js; // null once it is finalised
    const void *kind;    // tells the data's type
    void *data;
    void (*finalize)(void *data); // may be null
};

// Returns a copy that stays until attachment_free().
struct attachment *attachment_create(struct attachment attachment);
// For when the object is collected, on any thread.
void attachment_free(struct attachment *attachment);

void attachments_finalize(const struct js *js);

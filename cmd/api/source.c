#include "cmd/api/source.h"

struct place source_place(const struct source *source, struct span span) {
    return place_in_text(source->path, source->text, source->text + span.offset, (int)span.length);
}

bool source_blame(const struct source *source, struct span span, struct error *error) {
    if (error->place.line == 0)
        error->place = source_place(source, span);
    return false;
}

void source_warn(const struct source *source, struct span span, struct listener *listener,
                 const char *message) {
    if (!listener)
        return;
    const struct place place = source_place(source, span);
    listener->hear(listener, &place, message);
}

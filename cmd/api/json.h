// JSON as a scene's values.
#pragma once

#include "cmd/api/source.h"
#include "cmd/api/value.h"

// A mistake has its place in the JSON.
bool json_read(const struct source *source, struct arena *arena, struct value *value,
               struct error *error);

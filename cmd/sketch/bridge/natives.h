// The bridge's native functions, and what other native functions need in order to take and give
// its objects.
#pragma once

#include "cmd/sketch/bridge/bridge.h"

// natives.bridge. `subjects` has the rows that only sketches have, which hide the table's rows of
// the same name; it ends with null.
js_value bridge_natives(struct bridge *bridge, struct js *js,
                        const struct subject *const *subjects);

// The rest is for a native function whose data is the bridge.

// Flushes, and makes a call through which the function may use the stage and make objects.
bool native_begin(struct js_call *native, struct call *call);
// The object of a handle argument. Null, with an error, unless it is of that type.
struct object *native_object(const struct js_call *native, size_t index,
                             const struct object_type *type);
// Returns the call's result to JavaScript.
bool native_finish(struct js_call *native, struct call *call);

// What the files that implement js.h share.
#pragma once

#include "cmd/sketch/engine/attachments.h"
#include "cmd/sketch/engine/js.h"
#include "cmd/sketch/engine/jsc.h"
#include "raster/base/array.h"

struct js {
    JSGlobalContextRef context;
    struct listener *listener;
    ARRAY(js_value) retained;     // released at the close, or they would keep the context alive
    ARRAY(char *) argument_texts; // of the native calls in progress
    size_t native_bytes;          // given to handles since the last js_collect()
    void (*notify_long_run)(void *data);
    void *long_run_data;
};

// Null if the value is not an object.
static inline JSObjectRef js_as_object(const struct js *js, js_value value) {
    return jsc.JSValueGetType(js->context, value) == kJSTypeObject ? (JSObjectRef)value : NULL;
}

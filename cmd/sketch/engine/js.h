// A JavaScript engine with its own globals, and the values that pass to and from it.
//
// A js_value is kept alive while it is in a local variable or an argument. One that is stored in
// allocated memory needs js_retain(). Promises settle when the outermost call into the engine
// returns.
#pragma once

#include <stddef.h>

#include "raster/base/buffer.h"
#include "raster/base/error.h"

struct js;
typedef const struct OpaqueJSValue *js_value;

// A thread may have one open at a time. Null on failure. Warnings of native functions go to
// `listener`, which may be null.
struct js *js_open(struct listener *listener, struct error *error);
// Runs the finalisers of all handles and shared arrays. Takes null.
void js_close(struct js *js);

js_value js_global(struct js *js);
void js_retain(struct js *js, js_value value);
void js_release(struct js *js, js_value value);

// Making values

js_value js_undefined(struct js *js);
js_value js_null(struct js *js);
js_value js_boolean(struct js *js, bool boolean);
js_value js_number(struct js *js, double number);
// From UTF-8. A null text gives null.
js_value js_string(struct js *js, const char *text);
js_value js_string_of(struct js *js, const char *text, size_t length);
js_value js_object(struct js *js);
js_value js_array(struct js *js);

// Reading values

enum js_type {
    JS_UNDEFINED,
    JS_NULL,
    JS_BOOLEAN,
    JS_NUMBER,
    JS_STRING,
    JS_ARRAY,
    JS_BYTES, // a typed array or an ArrayBuffer
    JS_FUNCTION,
    JS_OBJECT,
    JS_OTHER, // a symbol or a BigInt
};

enum js_type js_type_of(struct js *js, js_value value);
// These convert as JavaScript does. A conversion that throws gives NaN or "".
bool js_to_boolean(struct js *js, js_value value);
double js_to_number(struct js *js, js_value value);
// UTF-8, for the caller to free.
char *js_to_string(struct js *js, js_value value);
void js_add_to_buffer(struct js *js, js_value value, struct buffer *text);

// Reading from what is not an object gives undefined, and writing to it does nothing.
js_value js_get(struct js *js, js_value object, const char *name);
void js_set(struct js *js, js_value object, const char *name, js_value value);
js_value js_get_item(struct js *js, js_value array, size_t index);
void js_set_item(struct js *js, js_value array, size_t index, js_value value);
size_t js_length(struct js *js, js_value array);

// Typed arrays

enum js_element { JS_UINT8, JS_UINT8_CLAMPED, JS_INT32, JS_UINT32, JS_FLOAT32, JS_FLOAT64 };

struct js_bytes {
    void *data; // null if the value is not JS_BYTES
    size_t size;
    enum js_element element; // JS_UINT8 also for an ArrayBuffer and the types not listed
};

// The array's own memory, which stays in place while the value is alive.
struct js_bytes js_to_bytes(struct js *js, js_value value);
// A new typed array that holds a copy.
js_value js_copy_bytes(struct js *js, struct js_bytes bytes);
// A typed array over the caller's memory. `release` is called with `owner` when the array has been
// collected, perhaps on another thread. If it is null, the memory must outlive the engine.
js_value js_share_bytes(struct js *js, struct js_bytes bytes, void (*release)(void *owner),
                        void *owner);

// Native functions

struct js_call {
    struct js *js;
    void *data; // as given to js_function() or js_functions()
    const js_value *arguments;
    size_t count;
    js_value result; // undefined unless set
    struct error *error;
};

// To return false, with call->error set, throws an Error. js_native_error() gets the error back.
typedef bool js_native(struct js_call *call);

struct js_function {
    const char *name;
    js_native *run;
};

js_value js_function(struct js *js, js_native *run, void *data);
// An object with a method for each row, up to the one with no name.
js_value js_functions(struct js *js, const struct js_function *rows, void *data);

// Undefined past the last.
js_value js_argument(const struct js_call *call, size_t index);
double js_number_argument(const struct js_call *call, size_t index);
// The text is freed when the native function returns.
const char *js_string_argument(const struct js_call *call, size_t index);

// For `return js_return(call, value)`.
static inline bool js_return(struct js_call *call, js_value result) {
    call->result = result;
    return true;
}

// For `return js_throw(call, thrown)`, to pass on what a callback threw.
bool js_throw(struct js_call *call, js_value thrown);
// The error that made a native function throw `thrown`, or null.
const struct error *js_native_error(struct js *js, js_value thrown);

// Handles: objects that own something native

struct js_handle_type {
    // Runs inside the collector, perhaps on another thread, so it must not use the engine or GL.
    void (*finalize)(void *data);
};

// `bytes` is the native memory that the handle keeps alive. It counts toward the next collection.
js_value js_handle(struct js *js, const struct js_handle_type *type, void *data, size_t bytes);
// Null if the value is not a handle of that type.
void *js_handle_data(struct js *js, js_value value, const struct js_handle_type *type);
// Collects garbage and runs finalisers now, as before giving up on a scarce resource.
void js_collect(struct js *js);

// Running code. These return false if it throws, and `*result` is then what was thrown.

struct js_script {
    const char *path; // names it in stacks
    const char *text;
    size_t length;
};

bool js_evaluate(struct js *js, struct js_script script, js_value *result);
bool js_check_syntax(struct js *js, struct js_script script, js_value *result);
bool js_invoke(struct js *js, js_value function, const js_value *arguments, size_t count,
               js_value *result);

// A new Error, whose stack is that of the running code.
js_value js_error(struct js *js, const char *message);
// `function` is called with each rejected promise that has no handler, and its reason.
void js_on_unhandled_rejection(struct js *js, js_value function);
// `notify` is called, with the code paused, when one call into the engine has computed for
// `seconds`. The code then goes on.
void js_on_long_run(struct js *js, double seconds, void (*notify)(void *data), void *data);

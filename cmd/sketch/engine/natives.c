// Native functions and handles: the two kinds of object that carry C data.
#include <pthread.h>

#include "cmd/sketch/engine/state.h"
#include "raster/base/limits.h"

// The engine runs finalisers only as it reuses their memory, which for objects as small as handles
// can be thousands of them later. After this many native bytes it is made to run them all.
enum { BYTES_BETWEEN_COLLECTIONS = 64 * MEGABYTE };

struct binding {
    struct js *js;
    js_native *run;
    void *data;
};

static JSClassRef function_class, handle_class;

static const struct js_handle_type error_handle = { .finalize = free };
static const char ERROR_PROPERTY[] = "nativeError";

static js_value make_error(struct js *js, const struct error *error) {
    js_value thrown = js_error(js, error->message);
    struct error *copy = memory_copy(error, sizeof *error);
    js_set(js, thrown, ERROR_PROPERTY, js_handle(js, &error_handle, copy, sizeof *copy));
    return thrown;
}

const struct error *js_native_error(struct js *js, js_value thrown) {
    return js_handle_data(js, js_get(js, thrown, ERROR_PROPERTY), &error_handle);
}

bool js_throw(struct js_call *call, js_value thrown) {
    call->result = thrown;
    call->error->kind = ERROR_NONE;
    return false;
}

static js_value call_native(JSContextRef context, JSObjectRef function, JSObjectRef self,
                            size_t count, const js_value arguments[], js_value *thrown) {
    (void)context, (void)self;
    const struct attachment *attachment = jsc.JSObjectGetPrivate(function);
    const struct binding *binding = attachment->data;
    struct js *js = binding->js;
    struct error error; // it is large, so only what is read before error_set() is cleared
    error.kind = ERROR_NONE;
    error.message[0] = 0;
    error.listener = js->listener;
    struct js_call call = { js, binding->data, arguments, count, js_undefined(js), &error };

    const size_t outer_texts = js->argument_texts.count;
    const bool is_done = binding->run(&call);
    while (js->argument_texts.count > outer_texts)
        free(js->argument_texts.items[--js->argument_texts.count]);
    if (!is_done)
        *thrown = error.kind == ERROR_NONE ? call.result : make_error(js, &error);
    return call.result;
}

static void finalize_object(JSObjectRef object) {
    attachment_free(jsc.JSObjectGetPrivate(object));
}

static void create_classes(void) {
    function_class = jsc.JSClassCreate(&(JSClassDefinition){
        .attributes = kJSClassAttributeNoAutomaticPrototype,
        .className = "NativeFunction",
        .callAsFunction = call_native,
        .finalize = finalize_object,
    });
    handle_class = jsc.JSClassCreate(&(JSClassDefinition){
        .attributes = kJSClassAttributeNoAutomaticPrototype,
        .className = "Handle",
        .finalize = finalize_object,
    });
}

static void need_classes(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, create_classes);
}

js_value js_function(struct js *js, js_native *run, void *data) {
    need_classes();
    const struct binding binding = { js, run, data };
    const struct attachment attachment = { .js = js,
                                           .data = memory_copy(&binding, sizeof binding),
                                           .finalize = free };
    return jsc.JSObjectMake(js->context, function_class, attachment_create(attachment));
}

js_value js_functions(struct js *js, const struct js_function *rows, void *data) {
    js_value object = js_object(js);
    for (const struct js_function *row = rows; row->name; row++)
        js_set(js, object, row->name, js_function(js, row->run, data));
    return object;
}

js_value js_argument(const struct js_call *call, size_t index) {
    return index < call->count ? call->arguments[index] : js_undefined(call->js);
}

double js_number_argument(const struct js_call *call, size_t index) {
    return js_to_number(call->js, js_argument(call, index));
}

const char *js_string_argument(const struct js_call *call, size_t index) {
    char *text = js_to_string(call->js, js_argument(call, index));
    array_push(&call->js->argument_texts, text);
    return text;
}

js_value js_handle(struct js *js, const struct js_handle_type *type, void *data, size_t bytes) {
    need_classes();
    if (js->native_bytes > BYTES_BETWEEN_COLLECTIONS)
        js_collect(js);
    js->native_bytes += bytes;
    const struct attachment attachment = {
        .js = js, .kind = type, .data = data, .finalize = type->finalize
    };
    return jsc.JSObjectMake(js->context, handle_class, attachment_create(attachment));
}

void *js_handle_data(struct js *js, js_value value, const struct js_handle_type *type) {
    need_classes();
    if (!jsc.JSValueIsObjectOfClass(js->context, value, handle_class))
        return NULL;
    const struct attachment *handle = jsc.JSObjectGetPrivate((JSObjectRef)value);
    return handle->kind == type ? handle->data : NULL;
}

void js_collect(struct js *js) {
    // The public JSGarbageCollect() only schedules a collection on a run loop, and none runs here.
    jsc.JSSynchronousGarbageCollectForDebugging(js->context);
    js->native_bytes = 0;
}

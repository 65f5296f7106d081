// The engine's life, and running code in it.
#include <string.h>
#include <sys/resource.h>

#include "cmd/sketch/engine/state.h"

// A collection takes a third as long as a small job, so a few of those share one.
enum { MAX_UNCOLLECTED_CONTEXTS = 8, MAX_UNCOLLECTED_PAGES = 4096 };

// A group is a heap with a cache of compiled code. A thread keeps its own for good, so that only
// its first job compiles the built-in modules. Contexts in one group share no objects.
static _Thread_local struct heap {
    JSContextGroupRef group;
    JSGlobalContextRef closed_context;
    struct js idle;   // runs nothing; see release_closed_context()
    int uncollected;  // contexts released since the last collection
    long page_faults; // of the process, at that collection
} heap;

// An earlier job's garbage must not count for much against the next one's memory.
static void collect_if_due(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    if (++heap.uncollected < MAX_UNCOLLECTED_CONTEXTS &&
        usage.ru_minflt - heap.page_faults < MAX_UNCOLLECTED_PAGES)
        return;
    js_collect(&heap.idle);
    heap.uncollected = 0;
    heap.page_faults = usage.ru_minflt;
}

// A context's rejection callback is a root of the heap, and so keeps that context alive. It cannot
// be cleared, only replaced by a function of another context, which then stays alive in its turn.
static void release_closed_context(void) {
    struct js *idle = &heap.idle;
    if (!idle->context)
        idle->context = jsc.JSGlobalContextCreateInGroup(heap.group, NULL);
    JSObjectRef function = js_as_object(idle, js_get(idle, js_global(idle), "Object"));
    jsc.JSGlobalContextSetUnhandledRejectionCallback(heap.closed_context, function, NULL);
    jsc.JSGlobalContextRelease(heap.closed_context);
    heap.closed_context = NULL;
    collect_if_due();
}

struct js *js_open(struct listener *listener, struct error *error) {
    if (!jsc_load(error))
        return NULL;
    struct js *js = memory_zeroed(1, sizeof *js);
    if (!heap.group)
        heap.group = jsc.JSContextGroupCreate();
    if (heap.closed_context)
        release_closed_context();
    js->context = jsc.JSGlobalContextCreateInGroup(heap.group, NULL);
    js->listener = listener;
    return js;
}

void js_close(struct js *js) {
    if (!js)
        return;
    if (js->notify_long_run)
        jsc.JSContextGroupClearExecutionTimeLimit(jsc.JSContextGetGroup(js->context));
    array_each (value, &js->retained)
        jsc.JSValueUnprotect(js->context, *value);
    array_free(&js->retained);
    heap.closed_context = js->context;
    attachments_finalize(js);
    array_free(&js->argument_texts);
    free(js);
}

js_value js_global(struct js *js) {
    return jsc.JSContextGetGlobalObject(js->context);
}

void js_retain(struct js *js, js_value value) {
    jsc.JSValueProtect(js->context, value);
    array_push(&js->retained, value);
}

void js_release(struct js *js, js_value value) {
    for (size_t i = js->retained.count; i-- > 0;) {
        if (js->retained.items[i] != value)
            continue;
        js->retained.items[i] = js->retained.items[--js->retained.count];
        jsc.JSValueUnprotect(js->context, value);
        return;
    }
}

static bool parse(struct js *js, struct js_script script, bool should_run, js_value *result) {
    JSStringRef text = jsc_string(script.text, script.length);
    JSStringRef path = jsc_string(script.path, strlen(script.path));
    js_value thrown = NULL, value = NULL;
    if (should_run)
        value = jsc.JSEvaluateScript(js->context, text, NULL, path, 1, &thrown);
    else
        jsc.JSCheckScriptSyntax(js->context, text, path, 1, &thrown);
    jsc.JSStringRelease(text);
    jsc.JSStringRelease(path);
    *result = thrown ? thrown : value ? value : js_undefined(js);
    return !thrown;
}

bool js_evaluate(struct js *js, struct js_script script, js_value *result) {
    return parse(js, script, true, result);
}

bool js_check_syntax(struct js *js, struct js_script script, js_value *result) {
    return parse(js, script, false, result);
}

bool js_invoke(struct js *js, js_value function, const js_value *arguments, size_t count,
               js_value *result) {
    js_value thrown = NULL;
    js_value value = jsc.JSObjectCallAsFunction(js->context, js_as_object(js, function), NULL,
                                                count, arguments, &thrown);
    if (!value && !thrown)
        thrown = js_error(js, "a function was expected");
    *result = thrown ? thrown : value;
    return !thrown;
}

js_value js_error(struct js *js, const char *message) {
    js_value text = js_string(js, message);
    return jsc.JSObjectMakeError(js->context, 1, &text, NULL);
}

void js_on_unhandled_rejection(struct js *js, js_value function) {
    jsc.JSGlobalContextSetUnhandledRejectionCallback(js->context, js_as_object(js, function), NULL);
}

static bool should_terminate(JSContextRef context, void *data) {
    (void)context;
    const struct js *js = data;
    js->notify_long_run(js->long_run_data);
    return false;
}

void js_on_long_run(struct js *js, double seconds, void (*notify)(void *data), void *data) {
    js->notify_long_run = notify;
    js->long_run_data = data;
    jsc.JSContextGroupSetExecutionTimeLimit(jsc.JSContextGetGroup(js->context), seconds,
                                            should_terminate, js);
}

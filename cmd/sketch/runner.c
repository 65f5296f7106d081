#include "cmd/sketch/runner.h"

#include <string.h>

#include "cmd/base/warning.h"
#include "cmd/sketch/builtins.h"
#include "cmd/sketch/host.h"
#include "cmd/sketch/page/markup.h"
#include "cmd/sketch/table_natives.h"
#include "cmd/sketch/zip_folder.h"

enum {
    LONG_RUN_SECONDS = 10,
    MAX_DISTINCT_WARNINGS = 100, // more than a job shows
};

struct runner {
    struct listener listener; // adds the sketch's place to a warning
    struct sketch_host host;
    struct zip_folder *zip;
    struct js *js;
    struct drawing *drawing;
    struct sketch_sound sound;
    js_value main;     // the exports of main.js
    js_value run_task; // one of them
    struct runner_state state;
    ARRAY(char *) warnings;
    int frame;
    bool has_run_long;
};

static bool call_main(struct runner *runner, const char *name, const js_value *arguments,
                      size_t count, js_value *result) {
    return js_invoke(runner->js, js_get(runner->js, runner->main, name), arguments, count, result);
}

static struct place current_place(struct runner *runner) {
    js_value place;
    return runner->main && call_main(runner, "currentPlace", NULL, 0, &place)
               ? place_from_js(runner->js, place)
               : (struct place){ 0 };
}

// Finding the place is slow, and a sketch may repeat a mistake for every shape that it draws.
static void hear(struct listener *self, const struct place *known, const char *message) {
    struct runner *runner = (struct runner *)self;
    if (!runner->host.listener || runner->warnings.count == MAX_DISTINCT_WARNINGS)
        return;
    array_each (earlier, &runner->warnings)
        if (warnings_are_alike(*earlier, message))
            return;
    array_push(&runner->warnings, string_copy(message));
    const struct place place = known->line ? *known : current_place(runner);
    runner->host.listener->hear(runner->host.listener, &place, message);
}

static void notice_long_run(void *data) {
    struct runner *runner = data;
    if (runner->has_run_long)
        return;
    runner->has_run_long = true;
    char *stage = runner->frame ? string_format("frame %d", runner->frame) : string_copy("set-up");
    warn(&(struct error){ .listener = &runner->listener },
         "%s has run for %d seconds, and is now here; --timeout would stop it", stage,
         LONG_RUN_SECONDS);
    free(stage);
}

// The engine's message when an allocation fails.
static bool is_out_of_memory(const char *message) {
    return strcmp(message, "RangeError: Out of memory") == 0;
}

static bool report(struct runner *runner, js_value thrown, struct error *error) {
    struct js *js = runner->js;
    js_value description;
    if (!runner->main || !call_main(runner, "describeFatal", &thrown, 1, &description)) {
        char *text = js_to_string(js, thrown);
        error_set(error, runner->main ? ERROR_INPUT : ERROR_SYSTEM, "uncaught %s", text);
        free(text);
        return false;
    }
    char *message = js_to_string(js, js_get(js, description, "message"));
    char *notes = js_to_string(js, js_get(js, description, "notes"));
    const struct error *native = js_native_error(js, thrown);
    const enum error_kind kind = is_out_of_memory(message) ? ERROR_LIMIT : ERROR_INPUT;
    error_set(error, native ? native->kind : kind, "%s%s", message, notes);
    // A native error may lie in another file, such as a shader.
    error->place = native && native->place.line
                       ? native->place
                       : place_from_js(js, js_get(js, description, "place"));
    free(message);
    free(notes);
    return false;
}

static bool load_main(struct runner *runner, js_value natives, struct error *error) {
    struct js *js = runner->js;
    js_value require, exports, path = js_string(js, "cmd/sketch/main.js");
    if (!builtins_open(js, natives, &require, error))
        return false;
    if (!js_invoke(js, require, &path, 1, &exports))
        return report(runner, exports, error);
    js_retain(js, exports);
    runner->main = exports;
    runner->run_task = js_get(js, exports, "runTask");
    js_on_unhandled_rejection(js, js_get(js, exports, "noteRejection"));
    js_on_long_run(js, LONG_RUN_SECONDS, notice_long_run, runner);
    return true;
}

static bool start(struct runner *runner, const struct sketch_input *input,
                  const struct options *options, struct error *error) {
    if (input->zip_path) {
        runner->zip =
            zip_folder_mount(runner->host.program.files, input->zip_path, &input->zip, error);
        if (!runner->zip)
            return false;
    }
    struct js *js = runner->js = js_open(&runner->listener, error);
    if (!js)
        return false;
    js_value natives = js_object(js), host = sketch_host_functions(js, &runner->host);
    js_set(js, host, "settings", sketch_input_settings(input, options, js));
    js_set(js, natives, "host", host);
    js_set(js, natives, "tables", js_functions(js, table_natives, NULL));
    js_set(js, natives, "markup", js_functions(js, markup_natives, NULL));
    js_set(js, natives, "sound",
           sketch_sound_open(&runner->sound, js, runner->host.program.files, options->audio));
    runner->drawing = drawing_open(js, natives, &runner->host.program, options);
    return load_main(runner, natives, error);
}

struct runner *runner_open(const struct sketch_input *input, const struct options *options,
                           const struct program_host *host, struct error *error) {
    struct runner *runner = memory_zeroed(1, sizeof *runner);
    runner->listener.hear = hear;
    runner->host = (struct sketch_host){ *host, options->saves, error->listener };
    if (start(runner, input, options, error))
        return runner;
    runner_close(runner);
    return NULL;
}

void runner_close(struct runner *runner) {
    if (!runner)
        return;
    runner->main = NULL;
    sketch_sound_close(&runner->sound);
    js_close(runner->js);
    drawing_close(runner->drawing);
    zip_folder_unmount(runner->zip);
    array_each (warning, &runner->warnings)
        free(*warning);
    array_free(&runner->warnings);
    free(runner);
}

// Each task is a call of its own, so that promises settle between them.
static bool run_tasks(struct runner *runner, struct frame_step step, js_value *thrown) {
    struct js *js = runner->js;
    const js_value arguments[] = { js_number(js, step.frame), js_number(js, step.fraction) };
    if (!call_main(runner, "begin", arguments, COUNT_OF(arguments), thrown))
        return false;
    while (js_invoke(js, runner->run_task, NULL, 0, thrown))
        if (!js_to_boolean(js, *thrown))
            return true;
    return false;
}

bool runner_run(struct runner *runner, struct frame_step step, struct error *error) {
    struct js *js = runner->js;
    runner->host.listener = error->listener;
    runner->frame = step.frame;
    runner->sound.is_set_up = step.frame > 0;
    drawing_begin_frame(runner->drawing, step);
    js_value thrown;
    if (!run_tasks(runner, step, &thrown))
        return report(runner, thrown, error);
    js_value state = js_get(js, runner->main, "state");
    runner->state = (struct runner_state){
        .fps = js_to_number(js, js_get(js, state, "fps")),
        .has_stopped = js_to_boolean(js, js_get(js, state, "hasStopped")),
        .has_asked_for_preview = js_to_boolean(js, js_get(js, state, "hasAskedForPreview")),
    };
    return drawing_end_frame(runner->drawing, error);
}

void runner_finish(struct runner *runner, struct error *error) {
    runner->host.listener = error->listener;
    js_value result;
    call_main(runner, "finish", NULL, 0, &result);
}

struct runner_state runner_state(const struct runner *runner) {
    return runner->state;
}

struct drawing *runner_drawing(const struct runner *runner) {
    return runner->drawing;
}

const struct sketch_sound *runner_sound(const struct runner *runner) {
    return &runner->sound;
}

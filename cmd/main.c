// p5render: reads the command line, runs what it asks for, and picks the exit status.

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cmd/base/version.h"
#include "cmd/check/run.h"
#include "cmd/commands/reference.h"
#include "cmd/options/help.h"
#include "cmd/options/parse.h"
#include "cmd/options/seed_names.h"
#include "cmd/pick.h"
#include "cmd/scene/input.h"
#include "cmd/tools/devices.h"
#include "cmd/tools/inspect.h"
#include "cmd/tools/inspect_model.h"
#include "cmd/worker/batch.h"
#include "cmd/worker/edition.h"
#include "cmd/worker/watch.h"
#include "raster/base/clock.h"

static void run_out_of_memory(void) {
    fputs("p5render: error: out of memory\n", stderr);
    _exit(ERROR_LIMIT);
}

static void prepare_process(void) {
    memory_on_exhaustion(run_out_of_memory);
    // A closed pipe or a limit on file size is then an error like any other.
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    // A closed standard stream must not be taken for the next file opened, and must still fail.
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

static bool print_commands(const struct options *options, struct error *error) {
    if (options->format && strcmp(options->format, "markdown") != 0)
        return fail(error, ERROR_USAGE, "the only --format of commands is markdown");
    const char *name = options->inputs.count ? options->inputs.items[0] : NULL;
    struct buffer text = { 0 };
    if (options->format)
        reference_write_markdown(&text);
    const bool is_written = options->format || reference_write_text(&text, name, error);
    if (is_written)
        fputs(text.data, stdout);
    buffer_free(&text);
    return is_written;
}

static bool run_tool(const struct options *options, struct files *files, struct error *error) {
    const struct string_list *inputs = &options->inputs;
    if (options->action == ACTION_DEVICES)
        return devices_print(options->device, error);
    return inspect_shader(inputs->items, inputs->count, files, options->device, stdout, error);
}

static bool run_once(const struct worker_desc *worker, struct console *console,
                     struct error *error) {
    struct supervisor supervisor;
    bool is_done = supervisor_open(&supervisor, worker, 1, console, error);
    if (is_done) {
        struct report report = supervisor_run(&supervisor);
        *error = report.error;
        report_free(&report);
        is_done = error->kind == ERROR_NONE;
    }
    return supervisor_close(&supervisor, is_done ? error : &(struct error){ 0 }) && is_done;
}

typedef bool job_runner(const struct worker_desc *worker, struct console *console,
                        struct error *error);

// The first that applies takes the command line, and refuses the flags that it cannot honour.
static job_runner *choose_runner(const struct options *options) {
    if (options->action == ACTION_BATCH)
        return batch_run;
    if (options->checks_folder)
        return check_run;
    if (options->edition)
        return edition_run;
    if (options->watch)
        return watch_run;
    return options->check ? check_run : run_once;
}

// Whatever reads an input or opens a device does so in a worker process.
static bool run_in_workers(const struct options *options, struct console *console,
                           struct error *error) {
    const struct worker_desc worker = { .options = options,
                                        .handlers = { .pick_front_end = pick_front_end,
                                                      .run_tool = run_tool,
                                                      .is_model = pick_is_model,
                                                      .inspect_model = inspect_model } };
    return choose_runner(options)(&worker, console, error);
}

static void warn_of_replaced_path(const struct replaced_path *replaced, struct console *console) {
    const bool is_output = strcmp(replaced->flag, "output") == 0;
    console_warn(console,
                 "%s--%s is given more than once, and only the last counts: '%s' "
                 "is not %s",
                 is_output ? "-o or " : "", replaced->flag, replaced->path,
                 is_output ? "written" : "used");
}

static bool run(const struct options *options, struct console *console, struct error *error) {
    console->is_quiet = options->quiet;
    console->is_verbose = options->verbose;
    if (options->timeout > 0)
        console->deadline = wall_seconds() + (options->jobs ? 0 : options->timeout);
    array_each (replaced, &options->replaced_paths)
        warn_of_replaced_path(replaced, console);
    if (options->help)
        help_print();
    else if (options->version)
        printf("p5render %s\n", P5RENDER_VERSION);
    else if (options->generate)
        return help_generate(options->generate, error);
    else if (options->print_scene)
        return scene_input_print_model_scene(options, error);
    else if (options->action == ACTION_COMMANDS)
        return print_commands(options, error);
    else
        return run_in_workers(options, console, error);
    return true;
}

int main(int count, char **arguments) {
    prepare_process();
    struct console console;
    console_open(&console, STDERR_FILENO);

    struct options options;
    struct error error = { 0 };
    struct arena names = { 0 };
    bool is_done = options_parse(&options, arguments + (count > 0), &error);
    // An edition or a batch has a seed for each job.
    if (is_done && options.action == ACTION_RENDER && !options.edition)
        options_fill_in_seed(&options, &names);
    is_done = is_done && run(&options, &console, &error) && standard_output_flush(&error);
    options_free(&options);
    arena_free(&names);
    if (is_done)
        return EXIT_SUCCESS;
    console_error(&console, &error);
    return (int)error.kind;
}

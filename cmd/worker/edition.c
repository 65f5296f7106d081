#include "cmd/worker/edition.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cmd/base/warning.h"
#include "cmd/job/sampler.h"
#include "cmd/options/seed_names.h"
#include "cmd/worker/pool.h"

enum { MAX_SHOWN_WARNINGS = 100 };

// Seeds have 31 bits, so that they stay the same through JavaScript's `| 0` and GLSL's int.
static const uint32_t SEED_MASK = 0x7fffffff;

struct edition {
    struct job_list list;
    const struct options *options;
    struct console *console;
    struct sheet sheet;
    ARRAY(char *) warnings; // that have been shown
    size_t finished_count, drawn_count, different_count;
    uint64_t first_digest;
    bool is_varied;
};

// A permutation of the seeds, in which each bit of the result depends on every bit of `value`.
static uint32_t scramble(uint32_t value) {
    for (int round = 0; round < 3; round++) {
        value = (value * 0x2c1b3c6dU + 0x297a2d39U) & SEED_MASK;
        value ^= value >> 15;
    }
    return value;
}

// p5.js's generator is linear, so evenly spaced seeds would give evenly spaced first numbers. These
// seeds have no such pattern, never repeat, and do not depend on the size of the edition.
static uint32_t seed_at(const struct options *options, size_t index) {
    const uint64_t base = options->seed.is_given ? (uint64_t)(int64_t)options->seed.value : 0;
    const uint32_t start = scramble((uint32_t)base + scramble((uint32_t)(base >> 31)));
    return scramble(start + (uint32_t)index);
}

static struct options options_at(const struct job_list *self, size_t index, struct arena *texts) {
    const struct edition *edition = (const struct edition *)self;
    struct options options = options_copy(edition->options);
    options.seed = (struct optional_number){ true, seed_at(edition->options, index) };
    options_fill_in_seed(&options, texts);
    return options;
}

// The pieces leave their warnings to this process, since most are the same in every piece.
static void show_warning(struct edition *edition, const char *headline) {
    bool is_new = !edition->options->quiet && edition->warnings.count < MAX_SHOWN_WARNINGS;
    array_each (shown, &edition->warnings)
        is_new = is_new && !warnings_are_alike(*shown, headline);
    if (!is_new)
        return;
    array_push(&edition->warnings, string_copy(headline));
    console_report(edition->console, headline, strlen(headline));
}

static void take_picture(struct edition *edition, size_t index, struct report *report) {
    if (edition->drawn_count++ == 0)
        edition->first_digest = report->digest;
    edition->is_varied |= report->digest != edition->first_digest;
    if (index >= edition->sheet.cells.count)
        return;
    struct sheet_cell *cell = &edition->sheet.cells.items[index];
    snprintf(cell->label, sizeof cell->label, "%" PRIu32, seed_at(edition->options, index));
    cell->thumbnail = report->thumbnail;
    report->thumbnail = (struct image){ 0 };
}

static void show_progress(struct edition *edition) {
    if (edition->options->quiet)
        return;
    char *text = string_format("%zu of %zu pieces", edition->finished_count, edition->list.count);
    console_status(edition->console, text);
    free(text);
}

static bool finish(struct job_list *self, size_t index, struct report *report, double seconds,
                   struct error *error) {
    struct edition *edition = (struct edition *)self;
    const uint32_t seed = seed_at(edition->options, index);
    array_each (warning, &report->warnings)
        show_warning(edition, *warning);
    const enum error_kind kind = report->error.kind;
    if (kind != ERROR_NONE && kind != ERROR_USAGE)
        error_prefix(&report->error, "with --seed %" PRIu32 ", ", seed);
    if (kind == ERROR_DIFFERENT) {
        edition->different_count++;
        console_error(edition->console, &report->error);
    } else if (kind != ERROR_NONE) {
        *error = report->error;
        return false;
    }
    if (report->thumbnail.pixels)
        take_picture(edition, index, report);
    console_detail(edition->console, "seed %" PRIu32 " took %.2f s", seed, seconds);
    edition->finished_count++;
    show_progress(edition);
    return sampler_check_sheet(edition->options, &report->files, error);
}

static bool check_flags(const struct options *options, struct error *error) {
    const bool has_purpose =
        options->output || options->sheet || options->check || options->dry_run;
    if (!has_purpose || (options->output && !has_seed_placeholder(options->output)))
        return fail(error, ERROR_USAGE,
                    "--edition needs a name for each piece, as -o 'out/{seed}.png'%s",
                    has_purpose ? "" : ", or a --sheet");
    const struct {
        const char *flag, *path;
    } names[] = { { "check", options->check },
                  { "diff", options->diff },
                  { "saves", options->saves } };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i].path && !has_seed_placeholder(names[i].path))
            return fail(error, ERROR_USAGE, "with --edition, --%s needs {seed} in its name",
                        names[i].flag);
    if (inherited_descriptor(options->inputs.items[0]) >= 0)
        return fail(error, ERROR_USAGE, "--edition needs a file as its input, not a stream");
    if (options->format && !options->output)
        return fail(error, ERROR_USAGE, "with --edition, --format needs -o");
    return !options->watch || fail(error, ERROR_USAGE, "--edition does not go with --watch");
}

// The sheet's own {seed} is the one that the edition was derived from.
static bool save_sheet(struct edition *edition, struct error *error) {
    if (edition->list.count > MAX_SHEET_CELLS)
        console_warn(edition->console, "the sheet shows the first %d pieces", MAX_SHEET_CELLS);
    struct arena texts = { 0 };
    struct options named = *edition->options;
    options_fill_in_seed(&named, &texts);
    const bool is_saved = sheet_save(&edition->sheet, named.sheet, error);
    arena_free(&texts);
    return is_saved;
}

static bool conclude(struct edition *edition, struct error *error) {
    if (edition->drawn_count > 1 && !edition->is_varied)
        console_warn(edition->console,
                     "all %zu pieces are alike: the program uses no random numbers, or "
                     "sets its own seed; a sketch can take it from p5render.seed",
                     edition->drawn_count);
    if (edition->options->sheet && edition->drawn_count && !save_sheet(edition, error))
        return false;
    return !edition->different_count || fail(error, ERROR_DIFFERENT, "%zu of %zu pieces differ",
                                             edition->different_count, edition->list.count);
}

bool edition_run(const struct worker_desc *worker, struct console *console, struct error *error) {
    const struct options *options = worker->options;
    if (!check_flags(options, error))
        return false;
    struct edition edition = { { (size_t)options->edition, options_at, finish },
                               options,
                               .console = console };
    if (options->sheet)
        sheet_add_cells(&edition.sheet, (size_t)fmin(options->edition, MAX_SHEET_CELLS));
    const bool has_run = pool_run(&edition.list, worker, console, error);
    console_status(console, "");
    const bool is_done = has_run && conclude(&edition, error);
    sheet_free(&edition.sheet);
    array_each (warning, &edition.warnings)
        free(*warning);
    array_free(&edition.warnings);
    return is_done;
}

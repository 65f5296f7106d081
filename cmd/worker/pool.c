#include "cmd/worker/pool.h"

#include <math.h>

#include "cmd/base/machine.h"
#include "raster/base/clock.h"
#include "raster/base/limits.h"

enum { MEGABYTES_PER_WORKER = 1024 }; // what a job is assumed to take, unless --max-memory says

struct pool_slot {
    size_t index;
    bool is_busy;
    double started;
    struct options options;
    struct arena texts;
    struct buffer request;
};

struct pool {
    struct job_source source;
    struct job_list *list;
    int worker_count;
    struct supervisor supervisor;
    struct pool_slot *slots;
    size_t started_count, finished_count;
};

static struct options options_at(const struct job_source *self, size_t index, struct arena *texts) {
    const struct pool *pool = (const struct pool *)self;
    struct options options = pool->list->options_at(pool->list, index, texts);
    options.jobs = pool->worker_count;
    return options;
}

static bool start_job(struct pool *pool, int number, struct error *error) {
    struct pool_slot *slot = &pool->slots[number];
    *slot = (struct pool_slot){ pool->started_count++, true, .started = wall_seconds() };
    slot->options = options_at(&pool->source, slot->index, &slot->texts);
    buffer_format(&slot->request, "%zu", slot->index);
    return supervisor_assign(&pool->supervisor, number, &slot->options, &slot->request, error);
}

static void clear_slot(struct pool_slot *slot) {
    options_free(&slot->options);
    arena_free(&slot->texts);
    buffer_free(&slot->request);
    *slot = (struct pool_slot){ 0 };
}

static int count_workers(const struct options *options, size_t job_count) {
    const double megabytes = options->max_memory ? options->max_memory : MEGABYTES_PER_WORKER;
    const double fitting = (double)machine_memory_bytes() / MEGABYTE / megabytes;
    return (int)fmax(1, fmin(fmin(machine_cores(), fitting), (double)job_count));
}

// Frees the report.
static bool finish_job(struct pool *pool, struct pool_slot *slot, struct report *report,
                       struct error *error) {
    const bool goes_on =
        pool->list->finish(pool->list, slot->index, report, wall_seconds() - slot->started, error);
    report_free(report);
    clear_slot(slot);
    pool->finished_count++;
    return goes_on;
}

// Collects the slot's job if it has ended, and starts the next.
static bool serve_slot(struct pool *pool, int number, struct error *error) {
    struct pool_slot *slot = &pool->slots[number];
    struct report report;
    if (supervisor_collect(&pool->supervisor, number, &report) &&
        !finish_job(pool, slot, &report, error))
        return false;
    while (!slot->is_busy && pool->started_count < pool->list->count) {
        report = (struct report){ 0 };
        if (!start_job(pool, number, &report.error) && !finish_job(pool, slot, &report, error))
            return false;
    }
    return true;
}

static bool run_jobs(struct pool *pool, struct error *error) {
    for (;;) {
        for (int number = 0; number < pool->supervisor.slot_count; number++)
            if (!serve_slot(pool, number, error))
                return false;
        if (pool->finished_count == pool->list->count)
            return true;
        supervisor_wait(&pool->supervisor, NULL, 0, INFINITY);
    }
}

bool pool_run(struct job_list *list, const struct worker_desc *worker, struct console *console,
              struct error *error) {
    const int count = count_workers(worker->options, list->count);
    struct pool pool = {
        { options_at }, list, count, .slots = memory_zeroed((size_t)count, sizeof *pool.slots)
    };
    struct worker_desc shared = *worker;
    shared.source = &pool.source;

    const bool is_done =
        supervisor_open(&pool.supervisor, &shared, count, console, error) && run_jobs(&pool, error);
    for (int number = 0; number < count; number++) {
        supervisor_cancel(&pool.supervisor, number);
        clear_slot(&pool.slots[number]);
    }
    free(pool.slots);
    return supervisor_close(&pool.supervisor, is_done ? error : &(struct error){ 0 }) && is_done;
}

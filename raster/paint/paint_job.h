// What the rest of the rasteriser asks of the pool.
#pragma once

#include <stdint.h>

#include "raster/paint/kernels.h"

struct paint_pool;

enum { JOB_STAGES = 3 };

// Tasks in stages. Those of a stage may run at once, and a stage starts when the one before it, or
// the job before it, has ended. Embed it as the first member of whatever the tasks need.
struct paint_job {
    void (*run)(struct paint_job *self, int stage, int task);
    int task_counts[JOB_STAGES]; // each at least 1
    struct paint_job *next;      // the pool's
};

// Jobs are numbered from 1, in the order of their submission. A job that is too small to be worth
// waking a thread for is run by whoever next waits.
uint64_t paint_pool_submit(struct paint_pool *pool, struct paint_job *job, bool is_small);
// Runs tasks until that job has ended.
void paint_pool_wait(struct paint_pool *pool, uint64_t job_number);

const struct paint_pool_desc *paint_pool_settings(const struct paint_pool *pool);
const struct kernels *paint_pool_kernels(const struct paint_pool *pool);

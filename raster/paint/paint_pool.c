#include "raster/paint/paint_pool.h"

#include <pthread.h>
#include <signal.h>

#include "raster/paint/paint_job.h"

struct paint_pool {
    struct paint_pool_desc settings;
    const struct kernels *kernels;
    pthread_mutex_t lock; // guards all that follows
    pthread_cond_t has_changed;
    ARRAY(pthread_t) threads;
    struct paint_job *first, *last;
    int stage, tasks_started, tasks_ended; // of the first job
    uint64_t jobs_submitted, jobs_ended;
    bool is_stopping;
};

struct paint_pool *paint_pool_create(const struct paint_pool_desc *desc) {
    struct paint_pool *pool = memory_zeroed(1, sizeof *pool);
    pool->settings = *desc;
    pool->kernels = desc->is_portable ? &portable_kernels : fastest_kernels();
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->has_changed, NULL);
    return pool;
}

void paint_pool_destroy(struct paint_pool *pool) {
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->is_stopping = true;
    pthread_cond_broadcast(&pool->has_changed);
    pthread_mutex_unlock(&pool->lock);
    array_each (thread, &pool->threads)
        pthread_join(*thread, NULL);
    array_free(&pool->threads);
    pthread_cond_destroy(&pool->has_changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

const struct paint_pool_desc *paint_pool_settings(const struct paint_pool *pool) {
    return &pool->settings;
}

const struct kernels *paint_pool_kernels(const struct paint_pool *pool) {
    return pool->kernels;
}

static void end_stage(struct paint_pool *pool) {
    pool->tasks_started = pool->tasks_ended = 0;
    if (++pool->stage == JOB_STAGES) {
        pool->stage = 0;
        pool->first = pool->first->next;
        pool->jobs_ended++;
    }
    // The thread that ended the stage takes a lone task itself.
    if (pool->stage == 0 || pool->first->task_counts[pool->stage] > 1)
        pthread_cond_broadcast(&pool->has_changed);
}

// Runs one task, or sleeps until there may be one. The lock is held before and after.
static void work_or_sleep(struct paint_pool *pool) {
    struct paint_job *job = pool->first;
    const int stage = pool->stage;
    if (!job || pool->tasks_started == job->task_counts[stage]) {
        pthread_cond_wait(&pool->has_changed, &pool->lock);
        return;
    }
    const int task = pool->tasks_started++;
    pthread_mutex_unlock(&pool->lock);
    job->run(job, stage, task);
    pthread_mutex_lock(&pool->lock);
    if (++pool->tasks_ended == job->task_counts[stage])
        end_stage(pool);
}

static void *serve(void *argument) {
    struct paint_pool *pool = argument;
    pthread_mutex_lock(&pool->lock);
    while (!pool->is_stopping)
        work_or_sleep(pool);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

// If the system refuses a thread, those who wait do its share.
static void start_threads(struct paint_pool *pool) {
    // Signals are left to the program's own threads.
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread;
    while ((int)pool->threads.count < pool->settings.threads &&
           pthread_create(&thread, NULL, serve, pool) == 0) {
        pthread_setname_np(thread, "paint");
        array_push(&pool->threads, thread);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

uint64_t paint_pool_submit(struct paint_pool *pool, struct paint_job *job, bool is_small) {
    pthread_mutex_lock(&pool->lock);
    job->next = NULL;
    if (pool->first)
        pool->last->next = job;
    else
        pool->first = job;
    pool->last = job;
    const uint64_t number = ++pool->jobs_submitted;
    if (!is_small) {
        if ((int)pool->threads.count < pool->settings.threads)
            start_threads(pool);
        pthread_cond_broadcast(&pool->has_changed);
    }
    pthread_mutex_unlock(&pool->lock);
    return number;
}

void paint_pool_wait(struct paint_pool *pool, uint64_t job_number) {
    pthread_mutex_lock(&pool->lock);
    while (pool->jobs_ended < job_number)
        work_or_sleep(pool);
    pthread_mutex_unlock(&pool->lock);
}

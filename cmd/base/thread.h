// Threads with a stack large enough to run a program, whatever `ulimit -s` says.
#pragma once

#include <pthread.h>
#include <stdbool.h>

// The parser, the evaluator and a driver's compiler recurse. Only what is touched takes memory.
enum { THREAD_STACK_BYTES = 32 << 20 };

static inline bool thread_start(pthread_t *thread, void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    const bool has_started = pthread_attr_setstacksize(&attributes, THREAD_STACK_BYTES) == 0 &&
                             pthread_create(thread, &attributes, run, argument) == 0;
    pthread_attr_destroy(&attributes);
    return has_started;
}

#include "raster/base/crash_guard.h"

#include <signal.h>
#include <stdbool.h>

#include "raster/base/memory.h"

enum { SIGNAL_STACK_BYTES = 64 * 1024 };

static const int SIGNALS[] = { SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP };

// Process-wide, as signal actions are.
static void (*crash_handler)(void);
static struct sigaction earlier_actions[COUNT_OF(SIGNALS)];
static stack_t earlier_stack;
static char signal_stack[SIGNAL_STACK_BYTES]; // the crash may be a stack overflow
static _Thread_local bool is_guarded;

void crash_guard_on_crash(void (*handler)(void)) {
    crash_handler = handler;
}

static void restore_actions(void) {
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
        sigaction(SIGNALS[i], &earlier_actions[i], NULL);
}

// Another thread's crash takes its usual course.
static void on_signal(int number) {
    if (is_guarded)
        crash_handler();
    restore_actions();
    raise(number);
}

void crash_guard_enter(void) {
    if (!crash_handler)
        return;
    is_guarded = true;
    sigaltstack(&(stack_t){ .ss_sp = signal_stack, .ss_size = sizeof signal_stack },
                &earlier_stack);
    const struct sigaction action = { .sa_handler = on_signal, .sa_flags = SA_ONSTACK };
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
        sigaction(SIGNALS[i], &action, &earlier_actions[i]);
}

void crash_guard_leave(void) {
    if (!is_guarded)
        return;
    restore_actions();
    sigaltstack(&earlier_stack, NULL);
    is_guarded = false;
}

#include "cmd/worker/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cmd/base/machine.h"
#include "cmd/worker/reexec.h"
#include "raster/base/limits.h"

enum {
    MAX_IDLE_BYTES = 768 * MEGABYTE, // a worker that a large job has left this big is replaced
    MAX_SHOWN_LOG_BYTES = 8192,
};

static void close_descriptors(struct child *child) {
    channel_end_close(&child->channel);
    close(child->library_log);
}

static void close_descriptors_of(const struct child *others, size_t count) {
    for (const struct child *other = others; other < others + count; other++) {
        if (other->process) {
            close(other->channel.socket);
            close(other->library_log);
        }
    }
}

// Ctrl-C reaches both processes, and it is for the supervisor to act on.
static void become_worker(pid_t supervisor) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != supervisor)
        _exit(EXIT_FAILURE);
    signal(SIGINT, SIG_IGN);
    signal(SIGHUP, SIG_IGN);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

bool child_start(struct child *child, const struct worker_desc *desc, bool is_confined,
                 const struct child *others, size_t other_count, struct error *error) {
    int ends[2] = { -1, -1 };
    const int library_log = memfd_create("library_log", MFD_CLOEXEC);
    const pid_t supervisor = getpid();
    const bool is_connected = library_log >= 0 && fcntl(library_log, F_SETFL, O_APPEND) == 0 &&
                              socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
    const pid_t process = is_connected ? fork() : -1;
    if (process == 0) {
        become_worker(supervisor);
        close(ends[0]);
        close_descriptors_of(others, other_count);
        const struct worker_link link = { ends[1], library_log, is_confined };
        if (is_confined && desc->options->action == ACTION_BATCH)
            reexec_as_worker(link);
        worker_run(desc, link);
    }
    struct child started = { process, channel_end_open(ends[0]), library_log,
                             .is_confined = is_confined };
    if (process > 0) {
        *child = started;
        child->oom_kill_count = machine_oom_kill_count();
    } else {
        error_set(error, ERROR_SYSTEM, "cannot start a process to draw in: %s", strerror(errno));
        close_descriptors(&started);
    }
    close(ends[1]);
    return process > 0;
}

bool child_is_reusable(const struct child *child) {
    struct pollfd hangup = { .fd = child->channel.socket, .events = POLLIN };
    return poll(&hangup, 1, 0) == 0 && process_resident_bytes(child->process) < MAX_IDLE_BYTES;
}

void child_send(struct child *child, const struct buffer *request) {
    child->job_count++;
    if (ftruncate(child->library_log, 0) == 0)
        channel_post(&child->channel, request, -1);
    else
        shutdown(child->channel.socket, SHUT_RDWR);
}

static int reap(const struct child *child) {
    int status = 0;
    while (waitpid(child->process, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

static void show_end_of_log(const struct child *child, struct console *console) {
    char tail[MAX_SHOWN_LOG_BYTES];
    const off_t end = lseek(child->library_log, 0, SEEK_END);
    const off_t start = end > MAX_SHOWN_LOG_BYTES ? end - MAX_SHOWN_LOG_BYTES : 0;
    const ssize_t length = pread(child->library_log, tail, sizeof tail, start);
    if (length > 0)
        console_report(console, tail, (size_t)length - (tail[length - 1] == '\n'));
}

static bool is_exit(int status, int code) {
    return WIFEXITED(status) && WEXITSTATUS(status) == code;
}

static bool explain_exit(const struct child *child, int status, struct error *error) {
    if (is_exit(status, WORKER_BAD_MODEL))
        return fail(error, ERROR_INPUT,
                    "the model is damaged in a way that crashed its reader, assimp");
    if (is_exit(status, WORKER_OUT_OF_MEMORY))
        return fail(error, ERROR_LIMIT, "out of memory");
    if (WIFEXITED(status))
        return fail(error, ERROR_SYSTEM, "the drawing process ended with status %d",
                    WEXITSTATUS(status));
    if (WTERMSIG(status) == SIGKILL && machine_oom_kill_count() > child->oom_kill_count)
        return fail(error, ERROR_LIMIT, "out of memory: the kernel killed the drawing process");
    if (WTERMSIG(status) == SIGKILL)
        return fail(error, ERROR_SYSTEM,
                    "the drawing process was killed, perhaps for lack of memory");
    if (WTERMSIG(status) == SIGXCPU)
        return fail(error, ERROR_TIMEOUT, "the limit on processor time was reached");
    return fail(error, ERROR_SYSTEM, "the drawing process crashed: %s%s",
                strsignal(WTERMSIG(status)),
                process_has_address_limit() ? "; it may have met the limit of ulimit -v" : "");
}

bool child_dismiss(struct child *child, struct console *console, struct error *error) {
    if (!child->process)
        return true;
    shutdown(child->channel.socket, SHUT_RDWR);
    // One that has been taken over could stay for ever. Killing one that is already on its way out
    // does not change its status.
    if (child->is_confined)
        kill(child->process, SIGKILL);
    const int status = reap(child);
    if (status != 0 && !is_exit(status, WORKER_BAD_MODEL))
        show_end_of_log(child, console);
    const bool is_ok = status == 0 || explain_exit(child, status, error);
    close_descriptors(child);
    *child = (struct child){ 0 };
    return is_ok;
}

void child_kill(struct child *child) {
    if (!child->process)
        return;
    kill(child->process, SIGKILL);
    reap(child);
    close_descriptors(child);
    *child = (struct child){ 0 };
}

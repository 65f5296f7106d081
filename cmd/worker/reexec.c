#include "cmd/worker/reexec.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "cmd/sandbox/sandbox.h"
#include "raster/base/limits.h"

// It holds three descriptors: the socket, the library log and standard error.
static const char VARIABLE[] = "P5RENDER_WORKER";
enum { SOCKET, LIBRARY_LOG, CONSOLE, DESCRIPTOR_COUNT };

static void execute_same_command(void) {
    const int descriptor = open("/proc/self/cmdline", O_RDONLY | O_CLOEXEC);
    struct buffer words = { 0 };
    if (descriptor >= 0 &&
        descriptor_read(descriptor, "", MAX_JOB_BYTES, &words, &(struct error){ 0 })) {
        ARRAY(char *) arguments = { 0 };
        for (size_t at = 0; at < words.length; at += strlen(words.data + at) + 1)
            array_push(&arguments, words.data + at);
        array_push(&arguments, NULL);
        execv("/proc/self/exe", arguments.items);
        array_free(&arguments);
    }
    if (descriptor >= 0)
        close(descriptor);
    buffer_free(&words);
}

void reexec_as_worker(struct worker_link link) {
    const int kept[DESCRIPTOR_COUNT] = { link.socket, link.library_log, dup(STDERR_FILENO) };
    if (kept[CONSOLE] < 0)
        return;
    sandbox_drop_inherited(
        &(struct sandbox_desc){ .descriptors = kept, .descriptor_count = COUNT_OF(kept) });
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        fcntl(kept[i], F_SETFD, 0);
    char *numbers = string_format("%d %d %d", kept[SOCKET], kept[LIBRARY_LOG], kept[CONSOLE]);
    setenv(VARIABLE, numbers, 1);
    free(numbers);
    dup2(link.library_log, STDERR_FILENO); // the command line's warnings have been shown already
    execute_same_command();
    dup2(kept[CONSOLE], STDERR_FILENO);
}

bool reexec_find_link(struct worker_link *link) {
    char *numbers = getenv(VARIABLE);
    if (!numbers)
        return false;
    int kept[DESCRIPTOR_COUNT];
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        kept[i] = (int)strtol(numbers, &numbers, 10);
    dup2(kept[CONSOLE], STDERR_FILENO);
    prctl(PR_SET_NAME, "p5render"); // or it would be called "exe"
    *link = (struct worker_link){ kept[SOCKET], kept[LIBRARY_LOG], .is_confined = true };
    return true;
}

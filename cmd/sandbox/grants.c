#include "cmd/sandbox/grants.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

#include "cmd/job/plan.h"
#include "cmd/job/write_guard.h"
#include "raster/write/sequence.h"

enum { MAX_OPEN_OUTPUTS = 32 }; // each of up to 16 threads that encode has one

static void add_output(struct grants *grants, const char *name) {
    if (name)
        array_push(&grants->outputs, string_copy(name));
}

static void add_default_output(struct grants *grants, const struct format *format) {
    char *name = plan_output_name(grants->options, format);
    add_output(grants, name);
    free(name);
}

// With neither -o nor --format, the number of frames decides between a picture and a movie.
static void add_default_outputs(struct grants *grants) {
    const struct format *format = NULL;
    if (!plan_format(grants->options, &format, &(struct error){ 0 }))
        return;
    add_default_output(grants, format ? format : &formats[FORMAT_PNG]);
    if (!format)
        add_default_output(grants, &formats[FORMAT_MP4]);
}

bool grants_open(struct grants *grants, const struct options *options, struct error *error) {
    *grants = (struct grants){ .options = options };
    add_output(grants, options->output);
    if (!options->output && options->action == ACTION_RENDER && options->inputs.count)
        add_default_outputs(grants);
    add_output(grants, options->diff);
    add_output(grants, options->edition ? NULL : options->sheet); // which the supervisor writes
    add_output(grants, options->update ? options->check : NULL);
    return !options->root || files_set_root(&grants->root, options->root, error);
}

static void release(struct destination **slot) {
    if (*slot)
        destination_close(*slot);
    free(*slot);
    *slot = NULL;
}

void grants_drop_open_outputs(struct grants *grants) {
    array_each (slot, &grants->opened)
        release(slot);
}

void grants_close(struct grants *grants) {
    grants_drop_open_outputs(grants);
    array_each (name, &grants->outputs)
        free(*name);
    array_free(&grants->opened);
    array_free(&grants->outputs);
    files_free(&grants->root);
    *grants = (struct grants){ 0 };
}

static bool is_output_name(const struct grants *grants, const char *name) {
    array_each (output, &grants->outputs)
        if (strcmp(*output, name) == 0)
            return true;
    return false;
}

static bool is_output(const struct grants *grants, const char *path) {
    array_each (output, &grants->outputs)
        if (sequence_names(*output, path))
            return true;
    return is_output_name(grants, path);
}

// The sketch chooses the name, so it must be that of a plain file or of none, right in the folder.
static bool is_save(const char *folder, const char *path) {
    const size_t length = folder ? strlen(folder) : 0;
    if (!folder || strncmp(path, folder, length) != 0 || path_name(path) != path + length + 1)
        return false;
    const char *name = path_name(path);
    struct stat status;
    return strspn(name, ".") < strlen(name) &&
           (lstat(path, &status) != 0 || S_ISREG(status.st_mode));
}

static bool refuse(const char *path, struct error *error) {
    return fail(error, ERROR_SYSTEM, "the sandbox refuses '%s', which is not an output of this job",
                path);
}

static struct destination **find_free_slot(struct grants *grants) {
    array_each (slot, &grants->opened)
        if (!*slot)
            return slot;
    if (grants->opened.count == MAX_OPEN_OUTPUTS)
        return NULL;
    array_push(&grants->opened, NULL);
    return &array_last(&grants->opened);
}

static bool is_named_pipe(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
}

static bool create(struct grants *grants, const char *path, struct broker_answer *answer,
                   struct error *error) {
    const struct options *options = grants->options;
    if ((!is_output(grants, path) && !is_save(options->saves, path)) ||
        (options->jobs && is_standard_stream(path)))
        return refuse(path, error);
    if (!write_guard_check_path(options, path, error))
        return false;
    struct destination **slot = find_free_slot(grants);
    if (!slot)
        return fail(error, ERROR_LIMIT, "over %d outputs are open at once", MAX_OPEN_OUTPUTS);

    struct destination *destination = *slot = memory_zeroed(1, sizeof *destination);
    destination->never_waits = true;
    bool is_ok = destination_open(destination, path, error);
    if (is_ok) {
        answer->descriptor = fcntl(destination->descriptor, F_DUPFD_CLOEXEC, 0);
        is_ok = answer->descriptor >= 0 || destination_fail(destination, error);
    } else if (errno == ENXIO) {
        is_ok = is_named_pipe(path); // the worker will ask again
    }
    if (answer->descriptor >= 0 && destination->path)
        answer->handle = (int)(slot - grants->opened.items) + 1;
    else
        release(slot);
    return is_ok;
}

static bool finish(struct grants *grants, const struct broker_request *request,
                   struct error *error) {
    const size_t index = (size_t)request->handle - 1;
    if (index >= grants->opened.count || !grants->opened.items[index])
        return fail(error, ERROR_SYSTEM, "the sandbox has no open output %d", request->handle);
    struct destination **slot = &grants->opened.items[index];
    const bool is_done = request->operation == BROKER_DISCARD || destination_commit(*slot, error);
    release(slot);
    return is_done;
}

static int open_input(const struct grants *grants, const char *path, struct error *error) {
    struct files files = files_with_root_of(&grants->root); // so that its list cannot grow
    const int descriptor = files_open(&files, path, error);
    files_free(&files);
    return descriptor;
}

// Only --resume and --update have a use for what an earlier run wrote.
static int open_earlier_output(const struct grants *grants, const char *path, struct error *error) {
    const struct options *options = grants->options;
    if (!(options->resume || options->update) || !is_output(grants, path))
        return open_input(grants, path, error);
    if (!write_guard_check_path(options, path, error))
        return -1;
    const int descriptor = destination_open_existing(path);
    if (descriptor < 0)
        error_set(error, ERROR_MISSING, "cannot read '%s'", path);
    return descriptor;
}

static void match_name(const struct grants *grants, const struct broker_request *request,
                       struct buffer *bytes) {
    char *match = files_match_name(&grants->root, request->path, request->name);
    if (match)
        buffer_add_text(bytes, match);
    free(match);
}

static bool list_frames(const struct grants *grants, const char *pattern, struct buffer *bytes,
                        struct error *error) {
    if (!is_output_name(grants, pattern))
        return refuse(pattern, error);
    struct frame_numbers frames = sequence_list(pattern);
    if (frames.count)
        buffer_add(bytes, frames.items, frames.count * sizeof *frames.items);
    array_free(&frames);
    return true;
}

bool grants_serve(struct grants *grants, const struct broker_request *request,
                  struct broker_answer *answer, struct error *error) {
    *answer = (struct broker_answer){ .descriptor = -1 };
    switch (request->operation) {
    case BROKER_OPEN_INPUT:
        answer->descriptor = open_input(grants, request->path, error);
        return answer->descriptor >= 0;
    case BROKER_OPEN_OUTPUT:
        answer->descriptor = open_earlier_output(grants, request->path, error);
        return answer->descriptor >= 0;
    case BROKER_MATCH_NAME: match_name(grants, request, &answer->bytes); return true;
    case BROKER_LIST_FRAMES: return list_frames(grants, request->path, &answer->bytes, error);
    case BROKER_CREATE: return create(grants, request->path, answer, error);
    case BROKER_COMMIT:
    case BROKER_DISCARD: return finish(grants, request, error);
    }
    return fail(error, ERROR_SYSTEM, "the sandbox got a request that it does not know");
}

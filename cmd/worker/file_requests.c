#include "cmd/worker/file_requests.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

// After the message's kind comes this, and then the path and the name, each with a zero byte.
struct request_header {
    int operation, handle;
};

// After it come the answer's bytes, or the error's message.
struct answer_header {
    enum error_kind failure;
    int handle;
    bool has_descriptor;
};

static int supervisor_socket = -1;

// A longer text names no file, and is cut to one that is still too long to.
static void add_text(struct buffer *message, const char *text) {
    buffer_format(message, "%.*s%c", PATH_MAX, text ? text : "", '\0');
}

static bool read_answer(const struct buffer *message, struct broker_answer *answer,
                        struct error *error) {
    struct answer_header header;
    memcpy(&header, message->data, sizeof header);
    const char *rest = message->data + sizeof header;
    if (header.failure)
        return fail(error, header.failure, "%s", rest);
    if (header.has_descriptor && answer->descriptor < 0)
        return fail(error, ERROR_SYSTEM, "cannot open a file: %s", strerror(EMFILE));
    answer->handle = header.handle;
    if (message->length > sizeof header)
        buffer_add(&answer->bytes, rest, message->length - sizeof header);
    return true;
}

static bool ask(const struct broker_request *request, struct broker_answer *answer,
                struct error *error) {
    const struct request_header header = { (int)request->operation, request->handle };
    struct buffer sent = { 0 }, received = { 0 };
    *buffer_extend(&sent, 1) = MESSAGE_FILE_REQUEST;
    buffer_add(&sent, &header, sizeof header);
    add_text(&sent, request->path);
    add_text(&sent, request->name);
    if (!channel_send(supervisor_socket, &sent) ||
        !channel_receive(supervisor_socket, &received, &answer->descriptor))
        _exit(EXIT_FAILURE); // nobody is left to report to
    const bool is_granted = read_answer(&received, answer, error);
    buffer_free(&sent);
    buffer_free(&received);
    return is_granted;
}

void file_requests_connect(int socket) {
    supervisor_socket = socket;
    broker_connect(ask);
}

// Null unless a text of a path's length, at most, ends before `end`.
static const char *take_text(const char **cursor, const char *end) {
    const char *text = *cursor, *zero = memchr(text, '\0', (size_t)(end - text));
    if (!zero || zero - text > PATH_MAX)
        return NULL;
    *cursor = zero + 1;
    return text;
}

static bool read_request(const struct buffer *message, struct broker_request *request) {
    struct request_header header;
    if (message->length < 1 + sizeof header)
        return false;
    memcpy(&header, message->data + 1, sizeof header);
    const char *cursor = message->data + 1 + sizeof header, *end = message->data + message->length;
    request->operation = (enum broker_operation)header.operation;
    request->handle = header.handle;
    request->path = take_text(&cursor, end);
    request->name = take_text(&cursor, end);
    return request->path && request->name && cursor == end;
}

bool file_requests_answer(struct grants *grants, const struct buffer *message,
                          struct channel_end *channel) {
    struct broker_request request;
    if (!read_request(message, &request))
        return false;
    struct broker_answer answer;
    struct error error = { 0 };
    struct answer_header header;
    memset(&header, 0, sizeof header); // its padding must not carry the supervisor's stack
    header.failure = grants_serve(grants, &request, &answer, &error) ? ERROR_NONE : error.cause;
    header.handle = answer.handle;
    header.has_descriptor = answer.descriptor >= 0;

    struct buffer reply = { 0 };
    buffer_add(&reply, &header, sizeof header);
    if (header.failure)
        buffer_add_text(&reply, error.message);
    else if (answer.bytes.length)
        buffer_add(&reply, answer.bytes.data, answer.bytes.length);
    channel_post(channel, &reply, answer.descriptor);
    buffer_free(&reply);
    buffer_free(&answer.bytes);
    return true;
}

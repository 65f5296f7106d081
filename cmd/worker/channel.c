#include "cmd/worker/channel.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "raster/base/limits.h"

enum { MAX_WORKER_MESSAGE_BYTES = 64 * MEGABYTE, RECEIVE_BYTES = 64 * 1024 };

union descriptor_space {
    struct cmsghdr header; // for its alignment
    char bytes[CMSG_SPACE(sizeof(int))];
};

static void frame_message(struct buffer *framed, const struct buffer *message) {
    buffer_add(framed, &message->length, sizeof message->length);
    if (message->length)
        buffer_add(framed, message->data, message->length);
}

bool channel_send(int socket, const struct buffer *message) {
    struct buffer framed = { 0 };
    frame_message(&framed, message);
    size_t done = 0;
    while (done < framed.length) {
        const ssize_t count = send(socket, framed.data + done, framed.length - done, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR)
            break;
        done += count > 0 ? (size_t)count : 0;
    }
    const bool is_sent = done == framed.length;
    buffer_free(&framed);
    return is_sent;
}

static bool receive_all(int socket, void *bytes, size_t length, int *descriptor) {
    for (size_t done = 0; done < length;) {
        union descriptor_space space;
        struct iovec part = { (char *)bytes + done, length - done };
        struct msghdr message = {
            .msg_iov = &part, .msg_iovlen = 1, .msg_control = &space, .msg_controllen = sizeof space
        };
        const ssize_t count = recvmsg(socket, &message, MSG_CMSG_CLOEXEC);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        if (count > 0 && descriptor && CMSG_FIRSTHDR(&message))
            memcpy(descriptor, CMSG_DATA(&space.header), sizeof *descriptor);
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool channel_receive(int socket, struct buffer *message, int *descriptor) {
    size_t length = 0;
    *message = (struct buffer){ 0 };
    if (descriptor)
        *descriptor = -1;
    return receive_all(socket, &length, sizeof length, descriptor) &&
           receive_all(socket, buffer_extend(message, length), length, NULL);
}

struct channel_end channel_end_open(int socket) {
    return (struct channel_end){ .socket = socket, .passed = -1 };
}

static void close_passed(struct channel_end *channel) {
    if (channel->passed >= 0)
        close(channel->passed);
    channel->passed = -1;
}

void channel_end_close(struct channel_end *channel) {
    close(channel->socket);
    close_passed(channel);
    buffer_free(&channel->incoming);
    buffer_free(&channel->outgoing);
}

// False if the message can never be sent.
static bool send_more(struct channel_end *channel) {
    union descriptor_space space = { 0 };
    struct iovec part = { channel->outgoing.data + channel->sent,
                          channel->outgoing.length - channel->sent };
    struct msghdr message = { .msg_iov = &part, .msg_iovlen = 1 };
    if (channel->passed >= 0) {
        space.header.cmsg_len = CMSG_LEN(sizeof(int));
        space.header.cmsg_level = SOL_SOCKET;
        space.header.cmsg_type = SCM_RIGHTS;
        memcpy(CMSG_DATA(&space.header), &channel->passed, sizeof(int));
        message.msg_control = &space;
        message.msg_controllen = sizeof space;
    }
    const ssize_t count = sendmsg(channel->socket, &message, MSG_NOSIGNAL | MSG_DONTWAIT);
    if (count < 0)
        return errno == EAGAIN || errno == EINTR;
    close_passed(channel);
    channel->sent += (size_t)count;
    if (channel->sent == channel->outgoing.length)
        buffer_free(&channel->outgoing);
    return true;
}

// A failure is met again by the next channel_poll().
void channel_post(struct channel_end *channel, const struct buffer *message, int descriptor) {
    frame_message(&channel->outgoing, message);
    channel->sent = 0;
    channel->passed = descriptor;
    send_more(channel);
}

short channel_events(const struct channel_end *channel) {
    return channel->outgoing.length ? POLLOUT : POLLIN;
}

// It reads no further than the message's end, and accepts no descriptors.
enum channel_news channel_poll(struct channel_end *channel, struct buffer *message) {
    if (channel->outgoing.length)
        return send_more(channel) ? CHANNEL_QUIET : CHANNEL_CLOSED;
    struct buffer *incoming = &channel->incoming;
    for (;;) {
        size_t length = 0;
        if (incoming->length >= sizeof length)
            memcpy(&length, incoming->data, sizeof length);
        if (length > MAX_WORKER_MESSAGE_BYTES)
            return CHANNEL_OVERFLOW;
        const size_t had = incoming->length, missing = sizeof length + length - had;
        if (!missing) {
            buffer_add(message, incoming->data + sizeof length, length);
            buffer_free(incoming);
            return CHANNEL_MESSAGE;
        }
        const size_t wanted = missing < RECEIVE_BYTES ? missing : RECEIVE_BYTES;
        const ssize_t count =
            recv(channel->socket, buffer_extend(incoming, wanted), wanted, MSG_DONTWAIT);
        buffer_truncate(incoming, had + (count > 0 ? (size_t)count : 0));
        if (count <= 0)
            return count < 0 && (errno == EAGAIN || errno == EINTR) ? CHANNEL_QUIET
                                                                    : CHANNEL_CLOSED;
    }
}

#include "cmd/worker/channel.h"

#include <errno.h>
#include <sys/socket.h>

static bool send_all(int socket, const void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        const ssize_t count = send(socket, (const char *)bytes + done, length - done, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR)
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

static bool receive_all(int socket, void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        const ssize_t count = recv(socket, (char *)bytes + done, length - done, 0);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool channel_send(int socket, const struct buffer *message) {
    return send_all(socket, &message->length, sizeof message->length) &&
           send_all(socket, message->data, message->length);
}

bool channel_receive(int socket, struct buffer *message) {
    size_t length = 0;
    *message = (struct buffer){ 0 };
    return receive_all(socket, &length, sizeof length) &&
           receive_all(socket, buffer_extend(message, length), length);
}

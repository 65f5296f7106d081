// Whole messages over the socket between a supervisor and its worker. The worker's end waits. The
// supervisor's never does, since a worker may stop in the middle of a message, by fault or design.
#pragma once

#include <stdbool.h>

#include "raster/base/buffer.h"

// The first byte of each message from a worker.
enum message_kind { MESSAGE_REPORT = 'R', MESSAGE_FILE_REQUEST = 'F' };

// The worker's end. Both are false once the supervisor has gone. `descriptor` is set to the one
// that came with the message, or to -1; it may be null.
bool channel_send(int socket, const struct buffer *message);
bool channel_receive(int socket, struct buffer *message, int *descriptor);

// The supervisor's end.
struct channel_end {
    int socket;
    struct buffer incoming, outgoing; // each with the message's length first
    size_t sent;
    int passed; // the descriptor that goes with `outgoing`, or -1
};

struct channel_end channel_end_open(int socket);
void channel_end_close(struct channel_end *channel);

// Starts to send a message. It closes `descriptor`, which may be -1, once that has gone with it.
// The last message must have gone: channel_poll() gives none before then.
void channel_post(struct channel_end *channel, const struct buffer *message, int descriptor);
// What to poll() the socket for.
short channel_events(const struct channel_end *channel);

enum channel_news { CHANNEL_QUIET, CHANNEL_MESSAGE, CHANNEL_CLOSED, CHANNEL_OVERFLOW };

// Sends and receives what it can. With CHANNEL_MESSAGE it fills the empty `message`.
enum channel_news channel_poll(struct channel_end *channel, struct buffer *message);

// Carries the broker's requests from a confined worker to its supervisor, and the answers back.
#pragma once

#include "cmd/sandbox/grants.h"
#include "cmd/worker/channel.h"

// In the worker: from now on, files are opened by asking over `socket`.
void file_requests_connect(int socket);

// In the supervisor: posts the answer to a MESSAGE_FILE_REQUEST. False if that is malformed.
bool file_requests_answer(struct grants *grants, const struct buffer *message,
                          struct channel_end *channel);

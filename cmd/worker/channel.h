// Whole messages over the socket between a supervisor and its worker.
#pragma once

#include <stdbool.h>

#include "raster/base/buffer.h"

// Both wait, and are false once the other end has gone.
bool channel_send(int socket, const struct buffer *message);
bool channel_receive(int socket, struct buffer *message);

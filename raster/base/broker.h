// A confined process cannot open a job's files. It asks its supervisor, which checks each request
// against the job and answers with a descriptor. Only the modules that open files call this.
#pragma once

#include "raster/base/buffer.h"
#include "raster/base/error.h"

enum broker_operation {
    BROKER_OPEN_INPUT,  // as files_open()
    BROKER_MATCH_NAME,  // as files_match_name(); the answer's bytes are the name
    BROKER_OPEN_OUTPUT, // as destination_open_existing()
    BROKER_LIST_FRAMES, // as sequence_list(); the answer's bytes are its ints
    BROKER_CREATE,      // as destination_open()
    BROKER_COMMIT,      // as destination_commit(), for a handle
    BROKER_DISCARD,     // as destination_close(), for a handle
};

struct broker_request {
    enum broker_operation operation;
    const char *path, *name; // null where the operation has none
    int handle;
};

// The caller closes the descriptor and frees the bytes.
struct broker_answer {
    // Or -1. BROKER_CREATE succeeds without one while a named pipe has no reader.
    int descriptor;
    int handle; // of a created file, from 1; zero for a pipe or device
    struct buffer bytes;
};

typedef bool broker_transport(const struct broker_request *request, struct broker_answer *answer,
                              struct error *error);

// Call it before any other thread starts. It holds for the life of the process.
void broker_connect(broker_transport *transport);
bool broker_is_connected(void);

// Waits for the answer, which is empty after a failure. Any thread may call it.
bool broker_ask(const struct broker_request *request, struct broker_answer *answer,
                struct error *error);
// The descriptor with which an operation on `path` is answered, or -1.
int broker_open(enum broker_operation operation, const char *path, struct error *error);

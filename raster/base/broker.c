#include "raster/base/broker.h"

#include <pthread.h>

static broker_transport *connected;

void broker_connect(broker_transport *transport) {
    connected = transport;
}

bool broker_is_connected(void) {
    return connected != NULL;
}

bool broker_ask(const struct broker_request *request, struct broker_answer *answer,
                struct error *error) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    *answer = (struct broker_answer){ .descriptor = -1 };
    pthread_mutex_lock(&lock);
    const bool is_granted = connected(request, answer, error);
    pthread_mutex_unlock(&lock);
    return is_granted;
}

int broker_open(enum broker_operation operation, const char *path, struct error *error) {
    struct broker_answer answer;
    broker_ask(&(struct broker_request){ operation, .path = path }, &answer, error);
    buffer_free(&answer.bytes);
    return answer.descriptor;
}

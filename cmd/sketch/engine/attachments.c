#include "cmd/sketch/engine/attachments.h"

#include <pthread.h>
#include <stdlib.h>

#include "raster/base/memory.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct attachment all = { .previous = &all, .next = &all }; // the head of a circular list

struct attachment *attachment_create(struct attachment attachment) {
    struct attachment *added = memory_copy(&attachment, sizeof attachment);
    pthread_mutex_lock(&lock);
    added->previous = &all;
    added->next = all.next;
    added->previous->next = added->next->previous = added;
    pthread_mutex_unlock(&lock);
    return added;
}

static void finalize(struct attachment *attachment) {
    if (attachment->js && attachment->finalize)
        attachment->finalize(attachment->data);
    attachment->js = NULL;
}

void attachment_free(struct attachment *attachment) {
    pthread_mutex_lock(&lock);
    finalize(attachment);
    attachment->previous->next = attachment->next;
    attachment->next->previous = attachment->previous;
    pthread_mutex_unlock(&lock);
    free(attachment);
}

void attachments_finalize(const struct js *js) {
    pthread_mutex_lock(&lock);
    for (struct attachment *attachment = all.next; attachment != &all;
         attachment = attachment->next)
        if (attachment->js == js)
            finalize(attachment);
    pthread_mutex_unlock(&lock);
}

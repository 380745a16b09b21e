#include "base/log_queue.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define BATCH_BYTES (1 << 20)
#define PAUSE_MICROSECONDS 10000

/* There is one standard error, and so one queue. One batch fills while the other is written. */
static struct {
    pthread_mutex_t lock;
    pthread_cond_t has_news;
    pthread_t writer;
    bool running;
    char *filling;
    size_t length;
    uint64_t dropped;
} queue = {.lock = PTHREAD_MUTEX_INITIALIZER, .has_news = PTHREAD_COND_INITIALIZER};

static char batches[2][BATCH_BYTES];

/* Waits for lines, and takes them. Returns 0 once the queue has stopped and is empty. */
static size_t take_batch(const char **batch)
{
    pthread_mutex_lock(&queue.lock);
    while (queue.running && queue.length == 0)
        pthread_cond_wait(&queue.has_news, &queue.lock);
    size_t length = queue.length;
    *batch = queue.filling;
    queue.filling = batches[queue.filling == batches[0]];
    queue.length = 0;
    pthread_mutex_unlock(&queue.lock);
    return length;
}

static void *write_batches(void *unused)
{
    const char *batch;
    for (size_t length; (length = take_batch(&batch)) > 0; usleep(PAUSE_MICROSECONDS))
        fwrite(batch, 1, length, stderr);
    return unused;
}

bool log_queue_start(problem *why)
{
    queue.filling = batches[0];
    queue.running = true;
    errno = pthread_create(&queue.writer, NULL, write_batches, NULL);
    if (errno == 0)
        return true;
    queue.running = false;
    return fail_with_errno(why, "start the log's thread");
}

void log_queue_add(const char *lines, size_t length)
{
    pthread_mutex_lock(&queue.lock);
    if (queue.running && length <= BATCH_BYTES - queue.length) {
        memcpy(queue.filling + queue.length, lines, length);
        queue.length += length;
        pthread_cond_signal(&queue.has_news);
    } else {
        queue.dropped++;
    }
    pthread_mutex_unlock(&queue.lock);
}

uint64_t log_queue_dropped(void)
{
    pthread_mutex_lock(&queue.lock);
    uint64_t dropped = queue.dropped;
    pthread_mutex_unlock(&queue.lock);
    return dropped;
}

void log_queue_stop(void)
{
    pthread_mutex_lock(&queue.lock);
    bool was_running = queue.running;
    queue.running = false;
    pthread_cond_signal(&queue.has_news);
    pthread_mutex_unlock(&queue.lock);

    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec++;
    if (was_running)
        pthread_timedjoin_np(queue.writer, NULL, &deadline);
}

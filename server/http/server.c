#include "http/server.h"

#include "base/array.h"
#include "base/log.h"
#include "base/metrics.h"
#include "http/exchange.h"
#include "http/sharing.h"
#include "http/steps.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#define MAX_SPARE 64U
#define MAX_LINGERING 64
/* For spare and lingering sockets, the store, and graphs being loaded. */
#define OTHER_DESCRIPTORS 256
/* Half of it takes each read, so an upload needs half the system calls of the default size. */
#define CONNECTION_BYTES ((size_t)64 * 1024)
#define STOP_CHECK_MILLISECONDS 2

static const unsigned LANE_THREADS[LANE_LOOP] = {
    [LANE_READ] = 4, [LANE_WRITE] = 4, [LANE_GRAPH] = 4, [LANE_ROWS] = 2, [LANE_SPOOL] = 2};

unsigned http_pool_threads(void)
{
    unsigned sum = 0;
    for (size_t i = 0; i < LENGTH(LANE_THREADS); i++)
        sum += LANE_THREADS[i];
    return sum;
}

/* ---- Starting ---- */

static unsigned least(uint64_t a, unsigned b)
{
    return a < b ? (unsigned)a : b;
}

/* Takes as many descriptors as the process may, and allows two to a connection: one is a body. */
static unsigned affordable_connections(void)
{
    struct rlimit files = {0};
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    getrlimit(RLIMIT_NOFILE, &files);
    rlim_t affordable = files.rlim_cur >= 2 * OTHER_DESCRIPTORS
                            ? (files.rlim_cur - OTHER_DESCRIPTORS) / 2
                            : files.rlim_cur / 4;
    return least(affordable, INT_MAX);
}

/* At its limit libmicrohttpd stops watching the listener, and starts again only in a later run. If
 * every connection closed in one run, nothing else would bring that later run about. */
static void on_connection(void *context, struct MHD_Connection *connection, void **client,
                          enum MHD_ConnectionNotificationCode event)
{
    http_server *server = context;
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        *client = peer_open(
            &server->peers,
            MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd);
        return;
    }
    if (*client)
        peer_close(*client);
    pump_soon(&server->pump);
}

__attribute__((format(printf, 2, 0))) static void on_log(void *context, const char *format,
                                                         va_list values)
{
    (void)context;
    char message[512];
    vsnprintf(message, sizeof message, format, values);
    message[strcspn(message, "\n")] = '\0';
    log_soon(LOG_WARNING, message, NULL);
}

static struct MHD_Daemon *start_daemon(http_server *server)
{
    unsigned spare = least(affordable_connections() / 4, MAX_SPARE);
    /* A little later than the peers' own, so that only a reply that is not taken meets it. */
    unsigned idle_seconds = (unsigned)server->options.timeout_seconds + 2;
    /* clang-format off */
    return MHD_start_daemon(
        MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME | MHD_USE_ERROR_LOG, 0, NULL, NULL,
        exchange_step, server,
        MHD_OPTION_EXTERNAL_LOGGER, on_log, NULL,
        MHD_OPTION_URI_LOG_CALLBACK, exchange_begin, server,
        MHD_OPTION_NOTIFY_COMPLETED, exchange_end, server,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, server,
        MHD_OPTION_LISTEN_SOCKET, server->options.listener,
        MHD_OPTION_CONNECTION_LIMIT, server->peers.limit + spare,
        MHD_OPTION_CONNECTION_TIMEOUT, idle_seconds,
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, CONNECTION_BYTES,
        MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1,
        MHD_OPTION_END);
    /* clang-format on */
}

static bool prepare(http_server *server, uv_loop_t *loop, const http_options *options, problem *why)
{
    server->options = *options;
    server->peers = (peers){.limit = least(options->max_connections, affordable_connections()),
                            .timeout = (double)options->timeout_seconds,
                            .least_rate = (double)options->least_rate,
                            .too_slow = exchange_too_slow};
    server->lingering = (lingering){.loop = loop, .free_places = MAX_LINGERING};
    for (size_t i = 0; i < LENGTH(server->lanes); i++)
        lane_init(&server->lanes[i], loop, LANE_THREADS[i]);
    server->traffic = traffic_new(options->routes);
    server->sharing = sharing_new();
    return ((server->traffic && server->sharing) || fail_without_memory(why)) &&
           random_bytes(&server->next_request_id, sizeof server->next_request_id, why);
}

http_server *http_start(uv_loop_t *loop, const http_options *options, problem *why)
{
    http_server *server = calloc(1, sizeof *server);
    if (!server)
        fail_without_memory(why);
    if (!server || !prepare(server, loop, options, why)) {
        close(options->listener);
        http_free(server);
        return NULL;
    }
    struct MHD_Daemon *daemon = start_daemon(server);
    if (!daemon || !pump_start(&server->pump, loop, daemon)) {
        fail_with_errno(why, "start the HTTP server");
        MHD_stop_daemon(daemon);
        http_free(server);
        return NULL;
    }
    peers_start(&server->peers, loop);
    /* Waiters may take only half the connections, so that others can still get through. */
    waiting_room_open(&server->waiting, loop, server->peers.limit / 2);
    uv_timer_init(loop, &server->stop_check);
    server->stop_check.data = server;
    return server;
}

/* ---- Serving ---- */

void http_notify(http_server *server, const char *topic)
{
    if (topic)
        sharing_forget(server->sharing, topic);
    waiting_room_notify(&server->waiting, topic);
}

unsigned http_connection_limit(const http_server *server)
{
    return server->peers.limit;
}

void http_print_metrics(http_server *server, buffer *text)
{
    unsigned waiting = server->peers.limit / 2 - waiting_room_free_places(&server->waiting);
    metric_single(text, "http_connections", server->peers.count, "Open connections.");
    metric_single(text, "http_connection_limit", server->peers.limit, "The most connections.");
    metric_single(text, "http_waiters", waiting, "Long polls and event streams.");
    traffic_print(server->traffic, text);
}

/* ---- Stopping ---- */

/* libmicrohttpd aborts the process if it is stopped with a connection suspended. */
static void stop_when_idle(uv_timer_t *stop_check)
{
    http_server *server = stop_check->data;
    if (server->busy > 0)
        return;
    uv_timer_stop(stop_check);
    pump_stop(&server->pump);
}

void http_enter(http_server *server, http_phase phase)
{
    if (phase <= server->phase)
        return;
    server->phase = phase;
    if (phase >= HTTP_CLOSING)
        waiting_room_close(&server->waiting);
    if (phase == HTTP_STOPPED) {
        MHD_socket listener = MHD_quiesce_daemon(server->pump.daemon);
        if (listener != MHD_INVALID_SOCKET)
            close(listener);
        uv_timer_start(&server->stop_check, stop_when_idle, 0, STOP_CHECK_MILLISECONDS);
    }
}

bool http_is_idle(const http_server *server)
{
    return server->in_flight == 0;
}

void http_free(http_server *server)
{
    if (!server)
        return;
    sharing_free(server->sharing);
    free(server->traffic);
    free(server);
}

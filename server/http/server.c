#include "http/server.h"

#include "base/array.h"
#include "base/log.h"
#include "http/exchange.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#define MAX_CONNECTIONS 2048
#define MAX_LINGERING 64
#define OTHER_DESCRIPTORS 192 /* the lingering sockets, the store, and graphs being loaded */
#define IDLE_SECONDS 60U
/* Half of it takes each read, so an upload needs half the system calls of the default size. */
#define CONNECTION_BYTES ((size_t)64 * 1024)
#define STOP_CHECK_MILLISECONDS 2

static const unsigned LANE_THREADS[LANE_LOOP] = {
    [LANE_READ] = 4, [LANE_WRITE] = 4, [LANE_GRAPH] = 4, [LANE_ROWS] = 2, [LANE_SPOOL] = 2};

struct http_server {
    exchange_host host;
    uv_timer_t stop_check;
};

unsigned http_pool_threads(void)
{
    unsigned sum = 0;
    for (size_t i = 0; i < LENGTH(LANE_THREADS); i++)
        sum += LANE_THREADS[i];
    return sum;
}

/* Takes as many descriptors as the process may, and allows two to a connection: one is a body. */
static unsigned connection_limit(void)
{
    struct rlimit files = {0};
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    getrlimit(RLIMIT_NOFILE, &files);
    rlim_t affordable = files.rlim_cur >= 2 * OTHER_DESCRIPTORS
                            ? (files.rlim_cur - OTHER_DESCRIPTORS) / 2
                            : files.rlim_cur / 4;
    return affordable < MAX_CONNECTIONS ? (unsigned)affordable : MAX_CONNECTIONS;
}

/* At its limit libmicrohttpd stops watching the listener, and starts again only in a later run. If
 * every connection closed in one run, nothing else would bring that later run about. */
static void on_connection(void *runner, struct MHD_Connection *connection, void **context,
                          enum MHD_ConnectionNotificationCode event)
{
    (void)connection;
    (void)context;
    if (event == MHD_CONNECTION_NOTIFY_CLOSED)
        pump_soon(runner);
}

__attribute__((format(printf, 2, 0))) static void on_log(void *context, const char *format,
                                                         va_list values)
{
    (void)context;
    log_values(LOG_WARNING, format, values);
}

static struct MHD_Daemon *start_daemon(exchange_host *host, int listener, unsigned connections)
{
    /* clang-format off */
    return MHD_start_daemon(
        MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME | MHD_USE_ERROR_LOG, 0, NULL, NULL,
        exchange_step, host,
        MHD_OPTION_EXTERNAL_LOGGER, on_log, NULL,
        MHD_OPTION_URI_LOG_CALLBACK, exchange_begin, host,
        MHD_OPTION_NOTIFY_COMPLETED, exchange_end, host,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, &host->pump,
        MHD_OPTION_LISTEN_SOCKET, listener,
        MHD_OPTION_CONNECTION_LIMIT, connections,
        MHD_OPTION_CONNECTION_TIMEOUT, IDLE_SECONDS,
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, CONNECTION_BYTES,
        MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1,
        MHD_OPTION_END);
    /* clang-format on */
}

http_server *http_start(uv_loop_t *loop, const http_options *options, problem *why)
{
    http_server *server = calloc(1, sizeof *server);
    if (!server) {
        close(options->listener);
        fail_without_memory(why);
        return NULL;
    }
    exchange_host *host = &server->host;
    host->routes = options->routes;
    host->context = options->context;
    host->max_upload = options->max_upload;
    host->spool_folder = options->spool_folder;
    host->lingering = (lingering){.loop = loop, .free_places = MAX_LINGERING};
    for (size_t i = 0; i < LENGTH(host->lanes); i++)
        lane_init(&host->lanes[i], loop, LANE_THREADS[i]);

    unsigned connections = connection_limit();
    struct MHD_Daemon *daemon = start_daemon(host, options->listener, connections);
    if (!daemon || !pump_start(&host->pump, loop, daemon)) {
        fail_with_errno(why, "start the HTTP server");
        MHD_stop_daemon(daemon);
        free(server);
        return NULL;
    }
    /* Waiters may take only half the connections, so that others can still get through. */
    waiting_room_open(&host->waiting, loop, connections / 2);
    uv_timer_init(loop, &server->stop_check);
    server->stop_check.data = server;
    return server;
}

void http_notify(http_server *server, const char *topic)
{
    waiting_room_notify(&server->host.waiting, topic);
}

/* libmicrohttpd aborts the process if it is stopped with a connection suspended. */
static void stop_when_idle(uv_timer_t *stop_check)
{
    http_server *server = stop_check->data;
    if (server->host.busy > 0)
        return;
    uv_timer_stop(stop_check);
    pump_stop(&server->host.pump);
}

void http_stop(http_server *server)
{
    server->host.stopping = true;
    MHD_socket listener = MHD_quiesce_daemon(server->host.pump.daemon);
    if (listener != MHD_INVALID_SOCKET)
        close(listener);
    waiting_room_close(&server->host.waiting);
    uv_timer_start(&server->stop_check, stop_when_idle, 0, STOP_CHECK_MILLISECONDS);
}

void http_free(http_server *server)
{
    free(server);
}

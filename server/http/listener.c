#include "http/listener.h"

#include "base/text.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

bool listener_is_address(const char *text)
{
    const char *colon = strrchr(text, ':');
    uint64_t port;
    return colon && colon > text && text_number(colon + 1, 0, UINT16_MAX, &port);
}

static struct addrinfo *resolve(const char *address, problem *why)
{
    const char *colon = strrchr(address, ':');
    int brackets = address[0] == '[' && colon[-1] == ']';
    char host[NI_MAXHOST];
    snprintf(host, sizeof host, "%.*s", (int)(colon - address) - 2 * brackets, address + brackets);

    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found = NULL;
    int error = getaddrinfo(host, colon + 1, &hints, &found);
    if (error == 0)
        return found;
    fail(why, PROBLEM_INVALID_VALUE, "Could not find the host \"%s\" of --listen: %s.", host,
         gai_strerror(error));
    return NULL;
}

static bool is_loopback(const struct addrinfo *address)
{
    const void *raw = address->ai_addr;
    if (address->ai_family == AF_INET6)
        return memcmp(&((const struct sockaddr_in6 *)raw)->sin6_addr, &in6addr_loopback,
                      sizeof in6addr_loopback) == 0;
    in_addr_t number = ntohl(((const struct sockaddr_in *)raw)->sin_addr.s_addr);
    return number >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
}

static bool write_url(int listener, char url[LISTENER_URL_SIZE])
{
    struct sockaddr_storage bound = {0};
    socklen_t size = sizeof bound;
    char host[64];
    char port[8];
    if (getsockname(listener, (struct sockaddr *)&bound, &size) != 0 ||
        getnameinfo((struct sockaddr *)&bound, size, host, sizeof host, port, sizeof port,
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0)
        return false;
    snprintf(url, LISTENER_URL_SIZE,
             bound.ss_family == AF_INET6 ? "http://[%s]:%s" : "http://%s:%s", host, port);
    return true;
}

/* Returns -1 with errno set. */
static int listen_at(const struct addrinfo *address, char url[LISTENER_URL_SIZE])
{
    int listener = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (listener < 0)
        return -1;
    const int on = 1;
    if (setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
        bind(listener, address->ai_addr, address->ai_addrlen) == 0 &&
        listen(listener, SOMAXCONN) == 0 && write_url(listener, url))
        return listener;
    int cause = errno;
    close(listener);
    errno = cause;
    return -1;
}

int listener_open(const char *address, bool beyond_loopback, char url[LISTENER_URL_SIZE],
                  problem *why)
{
    struct addrinfo *found = resolve(address, why);
    if (!found)
        return -1;
    int listener = -1;
    if (beyond_loopback || is_loopback(found))
        listener = listen_at(found, url);
    else
        fail(why, PROBLEM_INVALID_VALUE,
             "Anyone who can reach %s could read and delete every graph and job. Listen on "
             "127.0.0.1, give a --token-file, or pass --no-auth to allow it.",
             address);
    if (listener < 0)
        fail(why, PROBLEM_UNAVAILABLE, "Could not listen on %s: %s. Name another with --listen.",
             address, strerror(errno));
    freeaddrinfo(found);
    return listener;
}

/* The listening socket. */
#ifndef SERVER_HTTP_LISTENER_H
#define SERVER_HTTP_LISTENER_H

#include "base/problem.h"

#define LISTENER_URL_SIZE 96

/* Returns whether `text` has the form HOST:PORT, or [HOST]:PORT for IPv6. */
bool listener_is_address(const char *text);

/* Listens on an address of that form. Unless `beyond_loopback`, it refuses one that other machines
 * could reach. Returns the socket and writes the URL that it serves, with the port that it really
 * has; or returns -1. */
int listener_open(const char *address, bool beyond_loopback, char url[LISTENER_URL_SIZE],
                  problem *why);

#endif

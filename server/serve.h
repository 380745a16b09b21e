/* The daemon as a whole: its parts are started in order, serve on one loop, and stop in reverse. */
#ifndef SERVER_SERVE_H
#define SERVER_SERVE_H

#include "settings.h"

/* Serves until SIGTERM or SIGINT, or fails to start. */
bool serve(const settings *chosen, problem *why);

#endif

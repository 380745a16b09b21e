/* The daemon's settings. Each is a row in settings.c, and comes from its flag, or else from its
 * DIAMONDD_ variable, or else from its default. */
#ifndef SERVER_SETTINGS_H
#define SERVER_SETTINGS_H

#include "base/log.h"
#include "base/problem.h"
#include "base/text.h"

#include <limits.h>
#include <stdio.h>

typedef struct {
    char listen[PATH_MAX];
    char data_dir[PATH_MAX];
    char database[PATH_MAX]; /* or "" */
    uint64_t lease_seconds;
    bool copy_to_database;
    uint64_t workers, threads;
    uint64_t max_upload, max_memory, max_queue;
    uint64_t max_owner_disk, max_owner_queue; /* 0 for no limit */
    uint64_t retention_seconds;               /* likewise */
    uint64_t max_connections, request_timeout_seconds, min_upload_rate;
    uint64_t grace_seconds;
    char base_path[TEXT_ITEM_SIZE]; /* "" or "/prefix" */
    char token_file[PATH_MAX];      /* or "" */
    text_list cors_origins, allowed_hosts;
    log_level log_level;
    dia_kernels kernels;
    bool no_auth;
    bool help, version; /* if either is set, the others may not be */
} settings;

/* Reads the command line and the environment. */
bool settings_read(settings *self, int argc, char **argv, problem *why);

/* Prints the text of --help. */
void settings_print_help(FILE *out);

#endif

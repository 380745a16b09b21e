/* The reader's options: from the words that a user wrote to what the formats work with. */
#ifndef CORE_READ_OPTIONS_H
#define CORE_READ_OPTIONS_H

#include "read/format.h"

#define COLUMNS_SIZE 512

/* It points into itself and into the request, so it must not move. */
typedef struct {
    bool has_format;
    size_t format;        /* as dia_read_format_name counts */
    const char *encoding; /* or NULL */
    read_options options;
    unsigned given; /* TAKES_HEADER and the like */
    char columns[COLUMNS_SIZE];
} settings;

/* Fills in `chosen` from a request (or NULL), or fails with DIA_INVALID. */
dia_status settings_read(dia_run *run, const dia_read_request *request, settings *chosen);

/* Fails with DIA_INVALID if an option was given that is not among those that `format` takes. */
dia_status settings_check_taken(dia_run *run, const settings *chosen, const char *format,
                                unsigned takes);

#endif

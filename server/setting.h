/* One row of the table of settings, and the kinds of value that it may take. */
#ifndef SERVER_SETTING_H
#define SERVER_SETTING_H

#include "base/problem.h"

typedef struct setting setting;

/* Stores what `text` means at `target`, or fails with the words that complete "must be". */
typedef bool value_reader(const setting *row, const char *text, void *target, problem *wanted);

struct setting {
    const char *flag;
    const char *value; /* its name in the help; NULL for a switch */
    size_t offset;
    value_reader *read;
    uint64_t least, most;
    const char *fallback; /* the default, or NULL for none; with `derive`, only its description */
    void (*derive)(char *text, size_t size); /* writes a default that depends on the machine */
    const char *help;
    bool secret;  /* no message may quote it */
    bool repeats; /* each value adds to a text_list, and commas part them */
};

value_reader setting_text, setting_address;             /* into PATH_MAX bytes */
value_reader setting_path_prefix;                       /* into TEXT_ITEM_SIZE bytes */
value_reader setting_count, setting_size, setting_time; /* into a uint64_t, from least to most */
value_reader setting_kernels, setting_log_level;        /* into their enum */
value_reader setting_switch;                            /* into a bool */
value_reader setting_origin, setting_host;              /* onto a text_list */

#endif

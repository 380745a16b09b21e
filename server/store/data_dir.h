/* The data directory, which one daemon at a time may use. */
#ifndef SERVER_STORE_DATA_DIR_H
#define SERVER_STORE_DATA_DIR_H

#include "base/problem.h"

/* Makes the directory and its parents if they are absent, and locks it. Returns a descriptor of
 * the directory, which holds the lock until it is closed or the process dies; or -1. */
int data_dir_open(const char *path, problem *why);

/* Returns a descriptor of the folder `name` in the data directory, made if absent; or -1. */
int data_dir_folder(int data_dir, const char *name, problem *why);

/* Returns whether the file `name` belongs in its folder. */
typedef bool file_judge(void *context, const char *name);

/* Removes the files in `folder` that a crash left behind: those whose names begin with a graph's
 * id, unless `belongs` (or NULL) speaks for them. Other files are not the daemon's to remove. */
bool data_dir_sweep(int folder, file_judge *belongs, void *context, problem *why);

#endif

/* The daemon's one way to fail. A function that can fail takes a `problem *why` that holds no
 * problem yet, and returns false or NULL once it has filled it in. The same problem then becomes
 * an HTTP reply, a failed job's error, or the last words of a start that went wrong. */
#ifndef SERVER_BASE_PROBLEM_H
#define SERVER_BASE_PROBLEM_H

#include <diamond/run.h>

#include <jansson.h>

/* Each has a row in problem.c, and its code is listed in openapi.yaml. */
typedef enum {
    PROBLEM_NONE = 0,
    PROBLEM_BAD_REQUEST,
    PROBLEM_UNKNOWN_FIELD,
    PROBLEM_BAD_GRAPH,
    PROBLEM_UNAUTHORIZED,
    PROBLEM_FOREIGN_ORIGIN,
    PROBLEM_FOREIGN_HOST,
    PROBLEM_NOT_FOUND,
    PROBLEM_METHOD_NOT_ALLOWED,
    PROBLEM_TOO_SLOW,
    PROBLEM_JOB_UNFINISHED,
    PROBLEM_JOB_UNSUCCESSFUL,
    PROBLEM_TOO_LARGE,
    PROBLEM_OUT_OF_MEMORY,
    PROBLEM_QUOTA_EXCEEDED,
    PROBLEM_INVALID_VALUE,
    PROBLEM_KEY_REUSED,
    PROBLEM_AMBIGUOUS_GRAPH,
    PROBLEM_QUEUE_FULL,
    PROBLEM_DAMAGED_GRAPH,
    PROBLEM_DAMAGED_ROWS,
    PROBLEM_TOO_MANY_CRASHES,
    PROBLEM_INTERNAL,
    PROBLEM_UNAVAILABLE,
    PROBLEM_STORE_AWAY, /* to clients the same; a job that meets it waits, and does not fail */
    PROBLEM_TIMEOUT,
    PROBLEM_DISK_FULL,
} problem_kind;

typedef struct {
    problem_kind kind;
    uint64_t line;     /* of the file that is at fault, or 0 */
    char detail[1024]; /* the cause and the remedy, in valid UTF-8 */
} problem;

/* Records a problem unless `why` holds one already, and returns false. The values may be any
 * bytes that a user sent. */
__attribute__((format(printf, 3, 4))) bool fail(problem *why, problem_kind kind, const char *format,
                                                ...);

/* Fails because an allocation of the daemon's own did. */
bool fail_without_memory(problem *why);

/* Fails because of errno. `action` completes the words "Could not". */
bool fail_with_errno(problem *why, const char *action);

/* Returns whether a call of the library on `run` gave DIA_OK, and otherwise fails as it did. */
bool succeeded(dia_status status, const dia_run *run, problem *why);

/* Returns the problem's HTTP status. */
unsigned problem_status(const problem *why);

/* Returns the problem's code, or NULL if there is no problem. */
const char *problem_code(const problem *why);

/* Returns the problem as a new RFC 9457 object, or NULL when out of memory. */
json_t *problem_json(const problem *why);

#endif

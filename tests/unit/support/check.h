/* cmocka, and what most tests need beside it. */
#ifndef SUPPORT_CHECK_H
#define SUPPORT_CHECK_H

#include <diamond/run.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Fails the test with the run's own message. */
#define assert_ok(run, call)                                                                       \
    do {                                                                                           \
        if ((call) != DIA_OK)                                                                      \
            fail_msg("%s: %s", #call, dia_run_error(run));                                         \
    } while (0)

/* Returns a test's own allocation, which must not have failed. */
static inline void *must_have(void *block)
{
    if (!block)
        abort();
    return block;
}

static inline dia_run *run_with(unsigned threads, dia_kernels kernels)
{
    return must_have(dia_run_new(&(dia_run_options){.threads = threads, .kernels = kernels}));
}

#endif

/* What libFuzzer calls, and how a target tells it of a fault. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : fail_requirement(#condition))

static inline _Noreturn void fail_requirement(const char *condition)
{
    fprintf(stderr, "This does not hold: %s\n", condition);
    abort();
}

/* Returns an open file that holds these bytes. */
static inline int file_holding(const void *bytes, size_t size)
{
    int file = memfd_create("input", MFD_CLOEXEC);
    REQUIRE(file >= 0 && write(file, bytes, size) == (ssize_t)size);
    return file;
}

#endif

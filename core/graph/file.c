#include "graph/file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static dia_status fail_with_errno(dia_run *run, const char *verb)
{
    int cause = errno;
    bool full = cause == ENOSPC || cause == EDQUOT || cause == EFBIG;
    char text[128];
    return run_fail(run, full ? DIA_DISK_FULL : DIA_IO_ERROR,
                    "The graph's file could not be %s: %s. %s", verb,
                    strerror_r(cause, text, sizeof text),
                    full ? "Make room on the disk, and try again."
                         : "Check the file and its disk, and try again.");
}

uint64_t file_length(dia_run *run, int fd)
{
    struct stat facts;
    if (fstat(fd, &facts) == 0)
        return (uint64_t)facts.st_size;
    fail_with_errno(run, "read");
    return 0;
}

size_t file_read_at(dia_run *run, int fd, uint64_t offset, void *bytes, size_t size)
{
    size_t done = 0;
    while (done < size) {
        ssize_t got = pread(fd, (char *)bytes + done, size - done, (off_t)(offset + done));
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            fail_with_errno(run, "read");
        if (got <= 0)
            break;
        done += (size_t)got;
    }
    return done;
}

dia_status file_write(dia_run *run, int fd, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t put = write(fd, (const char *)bytes + done, size - done);
        if (put >= 0)
            done += (size_t)put;
        else if (errno != EINTR)
            return fail_with_errno(run, "written");
    }
    return run_status(run);
}

#include "machine.h"

#include "base/text.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <uv.h>

#define CGROUP_ROOT "/sys/fs/cgroup"
#define NO_LIMIT UINT64_MAX

/* Returns number `index`, from 0, in a group's file; or NO_LIMIT, also for "max" and -1. */
static uint64_t read_number(const char *group, const char *name, unsigned index)
{
    char text[PATH_MAX + 64];
    snprintf(text, sizeof text, "%s/%s", group, name);
    FILE *file = fopen(text, "re");
    if (!file)
        return NO_LIMIT;
    const char *at = fgets(text, sizeof text, file);
    fclose(file);
    uint64_t number = NO_LIMIT;
    for (unsigned i = 0; at && i <= index; i++)
        at = text_digits(at + strspn(at, " "), &number);
    return at ? number : NO_LIMIT;
}

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static uint64_t memory_of(const char *group)
{
    return least(read_number(group, "memory.max", 0),
                 read_number(group, "memory.limit_in_bytes", 0));
}

static uint64_t cpus_of(const char *group)
{
    uint64_t quota =
        least(read_number(group, "cpu.max", 0), read_number(group, "cpu.cfs_quota_us", 0));
    uint64_t period =
        least(read_number(group, "cpu.max", 1), read_number(group, "cpu.cfs_period_us", 0));
    if (quota == NO_LIMIT || quota == 0 || period == 0)
        return NO_LIMIT;
    return (quota - 1) / period + 1;
}

typedef uint64_t limit_reader(const char *group);

/* Returns the tightest limit from the group on one line of /proc/self/cgroup up to its root. The
 * line is "ID:CONTROLLERS:PATH", with no controllers in v2. */
static uint64_t limit_along(char *line, limit_reader *limit_of)
{
    strsep(&line, ":");
    const char *controllers = strsep(&line, ":");
    const char *path = strsep(&line, "\n");
    if (!path)
        return NO_LIMIT;
    char group[PATH_MAX];
    snprintf(group, sizeof group, CGROUP_ROOT "/%s%s", controllers, path);
    uint64_t limit = NO_LIMIT;
    while (strlen(group) >= strlen(CGROUP_ROOT)) {
        limit = least(limit, limit_of(group));
        *strrchr(group, '/') = '\0';
    }
    return limit;
}

static uint64_t container_limit(limit_reader *limit_of)
{
    uint64_t limit = NO_LIMIT;
    FILE *groups = fopen("/proc/self/cgroup", "re");
    if (!groups)
        return limit;
    for (char line[PATH_MAX]; fgets(line, sizeof line, groups);)
        limit = least(limit, limit_along(line, limit_of));
    fclose(groups);
    return limit;
}

unsigned machine_cpus(void)
{
    return (unsigned)least(uv_available_parallelism(), container_limit(cpus_of));
}

uint64_t machine_memory(void)
{
    return least(uv_get_total_memory(), container_limit(memory_of));
}

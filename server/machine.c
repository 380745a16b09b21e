/* /proc/self/cgroup gives this process's group as a path in a hierarchy, and /proc/self/mountinfo
 * says where that hierarchy is mounted, and which part of it: a container may be told the host's
 * whole path, and be shown only its own group. A limit on any group above binds as well. */
#include "machine.h"

#include "base/text.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

#define NO_LIMIT UINT64_MAX

typedef uint64_t limit_reader(const char *folder);

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* ---- The limits in one group's folder ---- */

/* Returns number `index`, from 0, after `key` on the first line that starts with it; or NO_LIMIT,
 * also for "max" and -1. */
static uint64_t read_number(const char *folder, const char *name, const char *key, unsigned index)
{
    char text[PATH_MAX + 64];
    snprintf(text, sizeof text, "%s/%s", folder, name);
    FILE *file = fopen(text, "re");
    if (!file)
        return NO_LIMIT;
    const char *at = NULL;
    while (!at && fgets(text, sizeof text, file))
        if (strncmp(text, key, strlen(key)) == 0)
            at = text + strlen(key);
    fclose(file);
    uint64_t number = NO_LIMIT;
    for (unsigned i = 0; at && i <= index; i++)
        at = text_digits(at + strspn(at, " "), &number);
    return at ? number : NO_LIMIT;
}

static uint64_t memory_of(const char *folder)
{
    /* Past memory.high a process is not killed, but slowed to a crawl. */
    uint64_t v2 =
        least(read_number(folder, "memory.max", "", 0), read_number(folder, "memory.high", "", 0));
    /* memory.stat also knows of the groups above, which a container cannot see. */
    uint64_t v1 = least(read_number(folder, "memory.limit_in_bytes", "", 0),
                        read_number(folder, "memory.stat", "hierarchical_memory_limit ", 0));
    return least(v2, v1);
}

static uint64_t cpus_of(const char *folder)
{
    uint64_t quota = least(read_number(folder, "cpu.max", "", 0),
                           read_number(folder, "cpu.cfs_quota_us", "", 0));
    uint64_t period = least(read_number(folder, "cpu.max", "", 1),
                            read_number(folder, "cpu.cfs_period_us", "", 0));
    if (quota == NO_LIMIT || quota == 0 || period == NO_LIMIT || period == 0)
        return NO_LIMIT;
    return (quota - 1) / period + 1;
}

/* ---- Finding the folders ---- */

typedef struct {
    const char *root;    /* the group that is mounted */
    const char *point;   /* where */
    const char *type;    /* "cgroup2", or "cgroup" for v1 */
    const char *options; /* in v1, with the controllers among them */
} mount;

/* Splits "ID PARENT DEVICE ROOT POINT ... - TYPE SOURCE OPTIONS" in place. */
static bool parse_mount(char *line, mount *found)
{
    char *rest = strstr(line, " - ");
    if (!rest)
        return false;
    rest += strlen(" - ");
    found->type = strsep(&rest, " ");
    strsep(&rest, " ");
    found->options = strsep(&rest, "\n");
    for (int skipped = 0; skipped < 3; skipped++)
        strsep(&line, " ");
    found->root = strsep(&line, " ");
    found->point = strsep(&line, " ");
    return found->options && found->point;
}

/* Returns whether `name` is among names joined by commas. The empty list holds the empty name. */
static bool lists(const char *list, const char *name)
{
    for (;; list++) {
        size_t length = strcspn(list, ",");
        if (length == strlen(name) && strncmp(list, name, length) == 0)
            return true;
        list += length;
        if (!*list)
            return false;
    }
}

/* Finds this process's group under a controller of v1, or under "" for v2. Each line of the file is
 * "ID:CONTROLLERS:PATH". */
static bool find_group(const char *controller, char group[PATH_MAX])
{
    FILE *groups = fopen("/proc/self/cgroup", "re");
    if (!groups)
        return false;
    bool found = false;
    for (char line[PATH_MAX]; !found && fgets(line, sizeof line, groups);) {
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":");
        found = rest && lists(controllers, controller);
        if (found)
            snprintf(group, PATH_MAX, "%s", strsep(&rest, "\n"));
    }
    fclose(groups);
    return found;
}

/* Returns the tightest limit from `group` up to the mounted one. If the paths do not match, as when
 * mountinfo has escaped a character, the mounted group is taken to be the process's own. */
static uint64_t limit_along(const mount *mounted, const char *group, limit_reader *limit_of)
{
    size_t hidden = strcmp(mounted->root, "/") == 0 ? 0 : strlen(mounted->root);
    bool below = strncmp(group, mounted->root, hidden) == 0 && group[hidden] == '/';
    char folder[PATH_MAX];
    if (snprintf(folder, sizeof folder, "%s%s", mounted->point, below ? group + hidden : "") >=
        (int)sizeof folder)
        return NO_LIMIT;
    uint64_t limit = limit_of(folder);
    for (char *slash; (slash = strrchr(folder + strlen(mounted->point), '/'));) {
        *slash = '\0';
        limit = least(limit, limit_of(folder));
    }
    return limit;
}

static uint64_t limit_under(const mount *mounted, const char *controller, limit_reader *limit_of)
{
    bool v1 = strcmp(mounted->type, "cgroup") == 0 && lists(mounted->options, controller);
    bool v2 = strcmp(mounted->type, "cgroup2") == 0;
    char group[PATH_MAX];
    if ((v1 || v2) && find_group(v1 ? controller : "", group))
        return limit_along(mounted, group, limit_of);
    return NO_LIMIT;
}

static uint64_t container_limit(const char *controller, limit_reader *limit_of)
{
    FILE *mounts = fopen("/proc/self/mountinfo", "re");
    if (!mounts)
        return NO_LIMIT;
    uint64_t limit = NO_LIMIT;
    char *line = NULL;
    for (size_t room = 0; getline(&line, &room, mounts) > 0;) {
        mount mounted;
        if (parse_mount(line, &mounted))
            limit = least(limit, limit_under(&mounted, controller, limit_of));
    }
    free(line);
    fclose(mounts);
    return limit;
}

unsigned machine_cpus(void)
{
    return (unsigned)least(uv_available_parallelism(), container_limit("cpu", cpus_of));
}

uint64_t machine_memory(void)
{
    return least(uv_get_total_memory(), container_limit("memory", memory_of));
}

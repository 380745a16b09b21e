#include "settings.h"

#include "base/array.h"
#include "machine.h"
#include "setting.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define VARIABLE_PREFIX "DIAMONDD_"
#define SEPARATORS ", "
#define NAME_SIZE 64
#define MAX_WORKERS 512 /* libuv's pool has at most 1024 threads */
#define MAX_THREADS 1024
#define MAX_SIZE ((uint64_t)1 << 50)
#define MAX_SECONDS ((uint64_t)36500 * 86400)

/* ---- Defaults that depend on the machine ---- */

static void default_data_dir(char *text, size_t size)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && state[0] == '/')
        snprintf(text, size, "%s/diamondd", state);
    else if (home && home[0])
        snprintf(text, size, "%s/.local/state/diamondd", home);
}

static void write_cpus(char *text, size_t size, unsigned least, unsigned most)
{
    unsigned cpus = machine_cpus() < most ? machine_cpus() : most;
    snprintf(text, size, "%u", cpus > least ? cpus : least);
}

static void default_workers(char *text, size_t size)
{
    write_cpus(text, size, 2, MAX_WORKERS);
}

static void default_threads(char *text, size_t size)
{
    write_cpus(text, size, 1, MAX_THREADS);
}

static void default_memory(char *text, size_t size)
{
    snprintf(text, size, "%" PRIu64, machine_memory() / 4 * 3);
}

/* ---- The table ---- */

#define AT(member) offsetof(settings, member)

static const setting SETTINGS[] = {
    {"listen", "HOST:PORT", AT(listen), setting_address, .fallback = "127.0.0.1:8080",
     .help = "The address to serve. Port 0 picks a free one."},
    {"data-dir", "DIR", AT(data_dir), setting_text, .fallback = "$XDG_STATE_HOME/diamondd",
     .derive = default_data_dir, .help = "Where graphs and jobs are kept. Made if absent."},
    {"database", "URL", AT(database), setting_text, .secret = true,
     .help = "A PostgreSQL that replicas share. The data directory then keeps nothing."},
    {"lease", "TIME", AT(lease_seconds), setting_time, 1, 3600, "15s",
     .help = "With --database: a replica that is silent for so long loses its jobs to others."},
    {"copy-to-database", NULL, AT(copy_to_database), setting_switch, .fallback = "false",
     .help = "Copy all that --data-dir holds into --database, and exit."},
    {"workers", "N", AT(workers), setting_count, 1, MAX_WORKERS, "the CPUs, and at least 2",
     default_workers, .help = "Jobs that run at once."},
    {"threads", "N", AT(threads), setting_count, 1, MAX_THREADS, "the CPUs", default_threads,
     .help = "Compute threads. A lone job gets them all; running jobs share them."},
    {"max-upload", "SIZE", AT(max_upload), setting_size, 1, MAX_SIZE, "2G",
     .help = "The largest upload, after decompression."},
    {"max-memory", "SIZE", AT(max_memory), setting_size, 1, MAX_SIZE,
     "75% of the machine or container", default_memory,
     .help = "The memory for graphs and running jobs together."},
    {"max-queue", "N", AT(max_queue), setting_count, 1, 1000000000, "10000",
     .help = "Jobs that may be waiting."},
    {"max-owner-queue", "N", AT(max_owner_queue), setting_count, 0, 1000000000, "0",
     .help = "Jobs of one owner that may be waiting. 0 sets no limit."},
    {"max-owner-disk", "SIZE", AT(max_owner_disk), setting_size, 0, MAX_SIZE, "0",
     .help = "What one owner's graphs, jobs and rows may take on disk. 0 sets no limit."},
    {"max-connections", "N", AT(max_connections), setting_count, 2, 1000000, "2048",
     .help = "Open connections. Half of them may be long polls and event streams."},
    {"request-timeout", "TIME", AT(request_timeout_seconds), setting_time, 1, 86400, "60s",
     .help = "How long a client may be silent, or fall behind --min-upload-rate."},
    {"min-upload-rate", "SIZE", AT(min_upload_rate), setting_size, 1, MAX_SIZE, "16K",
     .help = "The bytes that a request's body must bring each second."},
    {"retention", "TIME", AT(retention_seconds), setting_time, 0, MAX_SECONDS, "0",
     .help = "Delete finished jobs and unused graphs at this age. 0 keeps them for ever."},
    {"grace", "TIME", AT(grace_seconds), setting_time, 0, MAX_SECONDS, "5s",
     .help = "How long SIGTERM lets requests and running jobs finish."},
    {"kernels", "NAME", AT(kernels), setting_kernels, .fallback = "best",
     .help = "best, portable, avx2 or avx512. One that the CPU lacks falls back to its best."},
    {"log-level", "LEVEL", AT(log_level), setting_log_level, .fallback = "info",
     .help = "debug, info, warning or error. At info, each request has a line."},
    {"base-path", "PATH", AT(base_path), setting_path_prefix,
     .help = "The prefix under which a proxy serves it. The proxy must pass the prefix on."},
    {"cors-origin", "ORIGIN", AT(cors_origins), setting_origin, .repeats = true,
     .help = "An origin whose pages may use the API. Repeat it, or use commas."},
    {"allow-host", "NAME", AT(allowed_hosts), setting_host, .repeats = true,
     .help = "A host name to answer to, beside localhost. Repeat it, or use commas."},
    {"token-file", "FILE", AT(token_file), setting_text,
     .help = "Lines of owner:token. The API then needs a bearer token. SIGHUP reads it again."},
    {"no-auth", NULL, AT(no_auth), setting_switch, .fallback = "false",
     .help = "Allow listening beyond loopback without tokens, open to all who can connect."},
};

/* ---- Reading ---- */

static void variable_of(const setting *row, char name[NAME_SIZE])
{
    snprintf(name, NAME_SIZE, VARIABLE_PREFIX "%s", row->flag);
    for (char *at = name; *at; at++)
        *at = (char)(*at == '-' ? '_' : toupper((unsigned char)*at));
}

/* Returns the row of "--flag" or "--flag=value", or NULL. */
static const setting *row_of(const char *argument)
{
    if (strncmp(argument, "--", 2) != 0)
        return NULL;
    const char *flag = argument + 2;
    size_t length = strcspn(flag, "=");
    for (const setting *row = SETTINGS; row < SETTINGS + LENGTH(SETTINGS); row++)
        if (strlen(row->flag) == length && strncmp(flag, row->flag, length) == 0)
            return row;
    return NULL;
}

/* `name` is the flag or variable, for a refusal. */
static bool read_value(settings *self, const setting *row, const char *name, const char *text,
                       problem *why)
{
    problem wanted = {0};
    return row->read(row, text, (char *)self + row->offset, &wanted) ||
           fail(why, PROBLEM_INVALID_VALUE, "%s must be %s, not \"%.200s\".", name, wanted.detail,
                row->secret ? "..." : text);
}

static bool read_values(settings *self, const setting *row, const char *name, const char *text,
                        problem *why)
{
    if (!row->repeats)
        return read_value(self, row, name, text, why);
    for (text += strspn(text, SEPARATORS); *text; text += strspn(text, SEPARATORS)) {
        char item[PATH_MAX];
        size_t length = strcspn(text, SEPARATORS);
        snprintf(item, sizeof item, "%.*s", (int)length, text);
        if (!read_value(self, row, name, item, why))
            return false;
        text += length;
    }
    return true;
}

static bool read_as_flag(settings *self, const setting *row, const char *text, problem *why)
{
    char flag[NAME_SIZE];
    snprintf(flag, sizeof flag, "--%s", row->flag);
    return read_values(self, row, flag, text, why);
}

/* Leaves in `given` the text of each row that has a flag. A later flag wins, but those that repeat
 * are read at once. */
static bool read_flags(settings *self, int argc, char **argv, const char **given, problem *why)
{
    for (int i = 1; i < argc; i++) {
        self->help = strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0;
        self->version = strcmp(argv[i], "--version") == 0;
        if (self->help || self->version)
            return true;
        const setting *row = row_of(argv[i]);
        if (!row)
            return fail(why, PROBLEM_UNKNOWN_FIELD, "There is no flag %.*s. See --help.",
                        (int)strcspn(argv[i], "=:"), argv[i]); /* the rest may be a secret */
        const char *equals = strchr(argv[i], '=');
        const char *text = equals ? equals + 1 : "true";
        if (!equals && row->value) {
            if (++i == argc || strncmp(argv[i], "--", 2) == 0)
                return fail(why, PROBLEM_INVALID_VALUE, "--%s needs a value: --%s %s.", row->flag,
                            row->flag, row->value);
            text = argv[i];
        }
        if (row->repeats && !read_as_flag(self, row, text, why))
            return false;
        given[row - SETTINGS] = text;
    }
    return true;
}

static bool read_setting(settings *self, const setting *row, const char *given, problem *why)
{
    if (given)
        return row->repeats || read_as_flag(self, row, given, why);
    char variable[NAME_SIZE];
    variable_of(row, variable);
    const char *inherited = getenv(variable);
    if (inherited && inherited[0])
        return read_values(self, row, variable, inherited, why);
    char derived[PATH_MAX] = "";
    if (row->derive)
        row->derive(derived, sizeof derived);
    return !row->fallback || read_as_flag(self, row, row->derive ? derived : row->fallback, why);
}

bool settings_read(settings *self, int argc, char **argv, problem *why)
{
    *self = (settings){0};
    const char *given[LENGTH(SETTINGS)] = {0};
    if (!read_flags(self, argc, argv, given, why))
        return false;
    for (size_t i = 0; i < LENGTH(SETTINGS) && !self->help && !self->version; i++)
        if (!read_setting(self, &SETTINGS[i], given[i], why))
            return false;
    return !self->copy_to_database || self->database[0] || self->help || self->version ||
           fail(why, PROBLEM_INVALID_VALUE, "--copy-to-database needs --database URL to copy to.");
}

void settings_print_help(FILE *out)
{
    fputs("Usage: diamondd [flags]\n\n"
          "Serves an HTTP/JSON API that finds and counts induced diamonds in graphs.\n"
          "A flag wins over its variable. Sizes take K, M, G or T, in powers of 1024.\n"
          "Times take s, m, h or d.\n\n",
          out);
    for (const setting *row = SETTINGS; row < SETTINGS + LENGTH(SETTINGS); row++) {
        char variable[NAME_SIZE];
        variable_of(row, variable);
        fprintf(out, "  --%s%s%s\n      %s\n      %s; default: %s\n", row->flag,
                row->value ? " " : "", row->value ? row->value : "", row->help, variable,
                row->fallback ? row->fallback : "none");
    }
    fputs("  --help\n      Print this.\n  --version\n      Print the version.\n", out);
}

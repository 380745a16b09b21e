#include "settings.h"

#include "base/array.h"
#include "base/text.h"
#include "http/listener.h"
#include "machine.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define VARIABLE_PREFIX "DIAMONDD_"
#define NAME_SIZE 64
#define MAX_WORKERS 512 /* libuv's pool has at most 1024 threads */
#define MAX_THREADS 1024
#define MAX_SIZE ((uint64_t)1 << 50)
#define MAX_SECONDS ((uint64_t)36500 * 86400)

typedef struct setting setting;

/* Stores what `text` means at `target`, or fails with the words that complete "must be". */
typedef bool value_reader(const setting *row, const char *text, void *target, problem *wanted);

struct setting {
    const char *flag;
    const char *value; /* its name in the help; NULL for a switch */
    size_t offset;
    value_reader *read;
    uint64_t least, most;
    const char *fallback;                    /* the default; with `derive`, only its description */
    void (*derive)(char *text, size_t size); /* writes a default that depends on the machine */
    const char *help;
};

/* ---- Kinds of value ---- */

static bool read_text(const setting *row, const char *text, void *target, problem *wanted)
{
    if (!text[0] || strlen(text) >= PATH_MAX)
        return fail(wanted, PROBLEM_INVALID_VALUE, "given as %s, in fewer than %d bytes",
                    row->value, PATH_MAX);
    snprintf(target, PATH_MAX, "%s", text);
    return true;
}

static bool read_address(const setting *row, const char *text, void *target, problem *wanted)
{
    if (!listener_is_address(text))
        return fail(wanted, PROBLEM_INVALID_VALUE,
                    "HOST:PORT, such as 127.0.0.1:8080 or [::1]:8080");
    return read_text(row, text, target, wanted);
}

static bool read_count(const setting *row, const char *text, void *target, problem *wanted)
{
    return text_number(text, row->least, row->most, target) ||
           fail(wanted, PROBLEM_INVALID_VALUE, "an integer from %" PRIu64 " to %" PRIu64,
                row->least, row->most);
}

static bool read_size(const setting *row, const char *text, void *target, problem *wanted)
{
    static const char *const UNITS[] = {"", "K", "M", "G", "T"};
    uint64_t number;
    const char *unit = text_digits(text, &number);
    for (unsigned power = 0; unit && power < LENGTH(UNITS); power++) {
        unsigned shift = 10 * power;
        if (strcasecmp(unit, UNITS[power]) == 0 && number <= row->most >> shift &&
            number << shift >= row->least) {
            *(uint64_t *)target = number << shift;
            return true;
        }
    }
    return fail(wanted, PROBLEM_INVALID_VALUE,
                "a size such as 500M or 2G, from %" PRIu64 " to %" PRIu64 " bytes", row->least,
                row->most);
}

static bool read_time(const setting *row, const char *text, void *target, problem *wanted)
{
    static const struct {
        const char *name;
        uint64_t seconds;
    } UNITS[] = {{"", 1}, {"s", 1}, {"m", 60}, {"h", 3600}, {"d", 86400}};
    uint64_t number;
    const char *unit = text_digits(text, &number);
    for (size_t i = 0; unit && i < LENGTH(UNITS); i++) {
        if (strcmp(unit, UNITS[i].name) == 0 && number <= row->most / UNITS[i].seconds &&
            number * UNITS[i].seconds >= row->least) {
            *(uint64_t *)target = number * UNITS[i].seconds;
            return true;
        }
    }
    return fail(wanted, PROBLEM_INVALID_VALUE,
                "a time such as 90s, 10m, 12h or 30d, from %" PRIu64 " to %" PRIu64 " seconds",
                row->least, row->most);
}

static bool read_kernels(const setting *row, const char *text, void *target, problem *wanted)
{
    (void)row;
    name_list choices = {0};
    for (dia_kernels kernels = 0; dia_kernels_name(kernels); kernels++) {
        if (strcmp(text, dia_kernels_name(kernels)) == 0) {
            *(dia_kernels *)target = kernels;
            return true;
        }
        name_list_add(&choices, dia_kernels_name(kernels));
    }
    return fail(wanted, PROBLEM_INVALID_VALUE, "one of %s", choices.text);
}

static bool read_switch(const setting *row, const char *text, void *target, problem *wanted)
{
    (void)row;
    bool on = strcmp(text, "1") == 0 || strcmp(text, "true") == 0;
    *(bool *)target = on;
    return on || strcmp(text, "0") == 0 || strcmp(text, "false") == 0 ||
           fail(wanted, PROBLEM_INVALID_VALUE, "1, true, 0 or false");
}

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
    {"listen", "HOST:PORT", AT(listen), read_address, .fallback = "127.0.0.1:8080",
     .help = "The address to serve. Port 0 picks a free one."},
    {"data-dir", "DIR", AT(data_dir), read_text, .fallback = "$XDG_STATE_HOME/diamondd",
     .derive = default_data_dir, .help = "Where graphs and jobs are kept. Made if absent."},
    {"workers", "N", AT(workers), read_count, 1, MAX_WORKERS, "the CPUs, and at least 2",
     default_workers, .help = "Jobs that run at once."},
    {"threads", "N", AT(threads), read_count, 1, MAX_THREADS, "the CPUs", default_threads,
     .help = "Compute threads. A lone job gets them all; running jobs share them."},
    {"max-upload", "SIZE", AT(max_upload), read_size, 1, MAX_SIZE, "2G",
     .help = "The largest upload, after decompression."},
    {"max-memory", "SIZE", AT(max_memory), read_size, 1, MAX_SIZE,
     "75% of the machine or container", default_memory,
     .help = "The memory for graphs and running jobs together."},
    {"max-queue", "N", AT(max_queue), read_count, 1, 1000000000, "10000",
     .help = "Jobs that may be waiting."},
    {"max-owner-queue", "N", AT(max_owner_queue), read_count, 0, 1000000000, "0",
     .help = "Jobs of one owner that may be waiting. 0 sets no limit."},
    {"max-owner-disk", "SIZE", AT(max_owner_disk), read_size, 0, MAX_SIZE, "0",
     .help = "What one owner's graphs, jobs and rows may take on disk. 0 sets no limit."},
    {"retention", "TIME", AT(retention_seconds), read_time, 0, MAX_SECONDS, "0",
     .help = "Delete finished jobs and unused graphs at this age. 0 keeps them for ever."},
    {"grace", "TIME", AT(grace_seconds), read_time, 0, MAX_SECONDS, "5s",
     .help = "How long SIGTERM lets requests and running jobs finish."},
    {"kernels", "NAME", AT(kernels), read_kernels, .fallback = "best",
     .help = "best, portable, avx2 or avx512. One that the CPU lacks falls back to its best."},
    {"no-auth", NULL, AT(no_auth), read_switch, .fallback = "false",
     .help = "Allow listening beyond loopback, open to all who can connect."},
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

/* Leaves in `given` the text of each row that has a flag. A later flag wins. */
static bool read_flags(settings *self, int argc, char **argv, const char **given, problem *why)
{
    for (int i = 1; i < argc; i++) {
        self->help = strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0;
        self->version = strcmp(argv[i], "--version") == 0;
        if (self->help || self->version)
            return true;
        const setting *row = row_of(argv[i]);
        if (!row)
            return fail(why, PROBLEM_UNKNOWN_FIELD, "There is no flag %s. See --help.", argv[i]);
        const char *equals = strchr(argv[i], '=');
        if (equals)
            given[row - SETTINGS] = equals + 1;
        else if (!row->value)
            given[row - SETTINGS] = "true";
        else if (++i < argc && strncmp(argv[i], "--", 2) != 0)
            given[row - SETTINGS] = argv[i];
        else
            return fail(why, PROBLEM_INVALID_VALUE, "--%s needs a value: --%s %s.", row->flag,
                        row->flag, row->value);
    }
    return true;
}

static bool read_setting(settings *self, const setting *row, const char *text, problem *why)
{
    char variable[NAME_SIZE];
    variable_of(row, variable);
    const char *inherited = getenv(variable);
    bool from_variable = !text && inherited && inherited[0];
    char derived[PATH_MAX] = "";
    if (from_variable) {
        text = inherited;
    } else if (!text && row->derive) {
        row->derive(derived, sizeof derived);
        text = derived;
    } else if (!text) {
        text = row->fallback;
    }
    problem wanted = {0};
    return row->read(row, text, (char *)self + row->offset, &wanted) ||
           fail(why, PROBLEM_INVALID_VALUE, "%s%s must be %s, not \"%.200s\".",
                from_variable ? "" : "--", from_variable ? variable : row->flag, wanted.detail,
                text);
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
    return true;
}

void settings_print_help(FILE *out)
{
    fputs("Usage: diamondd [flags]\n\n"
          "Serves an HTTP/JSON API that finds and counts induced diamonds in graphs.\n"
          "A flag wins over its variable. Sizes take K, M, G or T, in powers of 1024.\n\n",
          out);
    for (const setting *row = SETTINGS; row < SETTINGS + LENGTH(SETTINGS); row++) {
        char variable[NAME_SIZE];
        variable_of(row, variable);
        fprintf(out, "  --%s%s%s\n      %s\n      %s; default: %s\n", row->flag,
                row->value ? " " : "", row->value ? row->value : "", row->help, variable,
                row->fallback);
    }
    fputs("  --help\n      Print this.\n  --version\n      Print the version.\n", out);
}

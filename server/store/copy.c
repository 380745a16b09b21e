#include "store/copy.h"

#include "store/postgres/chunk_shelf.h"
#include "store/postgres/open.h"
#include "store/sqlite/snapshot.h"
#include "store/tables.h"

/* The one transaction may be large, and nothing else is meant to be running. */
#define PATIENCE_SECONDS 600

typedef struct {
    sql_session *from, *to;
    problem *why;
} copying;

/* ---- Records ---- */

typedef struct {
    const char *select, *insert;
    const char *types; /* a letter for each column: integer, real, text or bytes */
} table;

#define TABLE(name, columns, values, types)                                                        \
    {                                                                                              \
        "SELECT " columns " FROM " name, "INSERT INTO " name " (" columns ") VALUES (" values ")", \
            types                                                                                  \
    }

static const table OWNERS =
    TABLE("owners", "owner, queued, running, bytes, turn", "$1, $2, $3, $4, $5", "tiiii");
static const table GRAPHS =
    TABLE("graphs", "position, id, owner, summary, bytes, created_at, used_at",
          "$1, $2, $3, $4, $5, $6, $7", "itttiii");
static const table JOBS = TABLE("jobs", JOB_COLUMNS ", bytes",
                                "$1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, "
                                "$16, nullif($17, 0), nullif($18, 0), $19",
                                "ttitttiitrriittiiii");
static const table INPUTS = TABLE("inputs", "job, input", "$1, $2", "ib");
static const table KEYS =
    TABLE("request_keys", "owner, name, fingerprint, made", "$1, $2, $3, $4", "tttt");

static sql_value value_at(sql_row *row, int column, char type)
{
    if (type == 'i')
        return INTEGER(sql_integer(row, column));
    if (type == 'r')
        return REAL(sql_real(row, column));
    size_t size = 0;
    const char *bytes = sql_bytes(row, column, &size);
    return type == 'b' ? BYTES(bytes, size) : TEXT(bytes);
}

static uint64_t copy_table(const copying *self, const table *which)
{
    uint64_t count = 0;
    for (sql_row *row = sql_run(self->from, which->select, NULL); row; row = sql_next(row)) {
        sql_value values[SQL_MAX_VALUES + 1] = {0};
        for (int column = 0; which->types[column]; column++)
            values[column] = value_at(row, column, which->types[column]);
        sql_run(self->to, which->insert, values);
        count++;
    }
    return count;
}

/* ---- Files ---- */

/* `names` gives the id and the attempt of each record that has more than $1 bytes, and so a file.
 */
static void copy_shelf(const copying *self, shelf *files, const char *names)
{
    sql_row *row = sql_run(self->from, names, WITH(INTEGER(RECORD_BYTES)));
    for (; row; row = sql_next(row)) {
        char id[ID_SIZE];
        sql_copy_text(row, 0, id, sizeof id);
        shelf_name name = {id, sql_integer(row, 1)};
        byte_source *source = files->open_bytes(files, name, self->why);
        if (!source) {
            fail(
                self->why, PROBLEM_INTERNAL,
                "The file of %s is missing from the data directory, so nothing was copied. Restore "
                "it, or start diamondd without --database and delete that record.",
                id);
            return;
        }
        chunk_shelf_import(self->to, name, source, self->why);
        source->close(source);
    }
}

/* ---- The whole ---- */

/* Every change locks an owner first, so a replica that is running can make none meanwhile. */
static void take_empty_database(const copying *self)
{
    sql_script(self->to, "LOCK TABLE owners IN EXCLUSIVE MODE");
    if (sql_number(self->to, "SELECT 1 FROM graphs UNION ALL SELECT 1 FROM jobs LIMIT 1", NULL))
        fail(self->why, PROBLEM_INVALID_VALUE,
             "The database holds graphs or jobs already, so nothing was copied. If an earlier copy "
             "put them there, it is whole. Otherwise name an empty database.");
    sql_script(self->to, "DELETE FROM owners");
}

static bool copy_all(store *from, store *to, copy_report *report, problem *why)
{
    copying self = {sql_read(from->database, why), sql_write(to->database, why), why};
    take_empty_database(&self);
    copy_table(&self, &OWNERS);
    report->graphs = copy_table(&self, &GRAPHS);
    report->jobs = copy_table(&self, &JOBS);
    copy_table(&self, &INPUTS);
    copy_table(&self, &KEYS);
    copy_shelf(&self, from->graphs, "SELECT id, 0 FROM graphs WHERE bytes >= $1");
    copy_shelf(&self, from->rows,
               "SELECT id, attempts FROM jobs WHERE status = 'succeeded' AND bytes > $1");
    sql_script(self.to,
               "SELECT setval(pg_get_serial_sequence('graphs', 'position'), max(position)) "
               "FROM graphs;"
               "SELECT setval(pg_get_serial_sequence('jobs', 'position'), max(position)) FROM jobs;"
               "ANALYZE graphs, jobs");
    sql_end(self.from);
    return sql_end(self.to);
}

bool store_copy(const char *path, const char *url, copy_report *report, problem *why)
{
    sqlite_snapshot source;
    postgres_options options = {url, .scratch_folder = -1, .lease_seconds = PATIENCE_SECONDS};
    store *target = sqlite_snapshot_open(&source, path, why)
                        ? postgres_store_open(&options, &(store_limits){0}, why)
                        : NULL;
    bool copied = target && copy_all(source.store, target, report, why);
    store_close(target);
    sqlite_snapshot_close(&source);
    return copied;
}

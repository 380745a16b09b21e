/* Values travel in binary, both ways: numbers big-endian, and text and bytes as they are. */
#include "store/postgres/driver.h"

#include "base/text.h"
#include "store/postgres/link.h"
#include "store/sql_driver.h"

#include <endian.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BINARY 1
/* libpq's buffers never shrink, so a connection that has carried a larger value is closed. */
#define LARGE_VALUE_BYTES (1 << 20)

/* PostgreSQL's numbers for its types, which never change. */
enum { TYPE_BYTEA = 17, TYPE_BIGINT = 20, TYPE_TEXT = 25, TYPE_DOUBLE = 701 };

typedef struct {
    sql_row row;
    const char *source;
    unsigned serial; /* of the connection that knows it */
    PGresult *result;
    int at;
} prepared;

typedef struct {
    postgres_link link;
    bool writes, swollen;
    size_t prepared_count;
    prepared prepared[SQL_MAX_STATEMENTS];
} postgres_connection;

/* ---- Rows ---- */

static bool next_row(sql_row *row, problem *why)
{
    (void)why;
    prepared *self = (prepared *)row;
    return ++self->at < PQntuples(self->result);
}

static const char *bytes_at(sql_row *row, int column, size_t *size, problem *why)
{
    (void)why;
    const prepared *self = (prepared *)row;
    *size = (size_t)PQgetlength(self->result, self->at, column);
    return PQgetisnull(self->result, self->at, column) ? NULL
                                                       : PQgetvalue(self->result, self->at, column);
}

/* The tables have only BIGINT, but a literal such as the 1 of "SELECT 1" is shorter. */
static int64_t integer_at(sql_row *row, int column)
{
    size_t size;
    const unsigned char *bytes = (const unsigned char *)bytes_at(row, column, &size, NULL);
    uint64_t bits = bytes && bytes[0] >= 0x80 ? UINT64_MAX : 0;
    for (size_t i = 0; bytes && i < size; i++)
        bits = bits << 8 | bytes[i];
    return (int64_t)bits;
}

static double real_at(sql_row *row, int column)
{
    int64_t bits = integer_at(row, column);
    double real;
    memcpy(&real, &bits, sizeof real);
    return real;
}

/* ---- Statements ---- */

typedef struct {
    int count;
    Oid types[SQL_MAX_VALUES];
    const char *values[SQL_MAX_VALUES];
    int sizes[SQL_MAX_VALUES], formats[SQL_MAX_VALUES];
    uint64_t numbers[SQL_MAX_VALUES];
} parameters;

static void add_parameter(parameters *list, Oid type, const void *value, size_t size, problem *why)
{
    if (size > INT_MAX)
        fail(why, PROBLEM_TOO_LARGE, "A value is too large for the database.");
    list->types[list->count] = type;
    list->values[list->count] = value;
    list->sizes[list->count] = (int)size;
    list->formats[list->count++] = BINARY;
}

static void add_number(parameters *list, Oid type, const void *number, problem *why)
{
    uint64_t *bits = &list->numbers[list->count];
    memcpy(bits, number, sizeof *bits);
    *bits = htobe64(*bits);
    add_parameter(list, type, bits, sizeof *bits, why);
}

/* PostgreSQL would refuse text that is not UTF-8, as the id in a client's path may be. No such text
 * is stored, so it goes as NULL, which likewise equals nothing. */
static void add_text(parameters *list, const char *text, problem *why)
{
    size_t length = text ? strlen(text) : 0;
    add_parameter(list, TYPE_TEXT, text && text_is_utf8(text, length) ? text : NULL, length, why);
}

static void add_value(parameters *list, const sql_value *value, problem *why)
{
    if (value->type == SQL_INTEGER)
        add_number(list, TYPE_BIGINT, &value->integer, why);
    else if (value->type == SQL_REAL)
        add_number(list, TYPE_DOUBLE, &value->real, why);
    else if (value->type == SQL_BYTES)
        add_parameter(list, TYPE_BYTEA, value->bytes, value->size, why);
    else
        add_text(list, value->text, why);
}

static prepared *find_statement(postgres_connection *self, const char *source, problem *why)
{
    for (size_t i = 0; i < self->prepared_count; i++)
        if (self->prepared[i].source == source)
            return &self->prepared[i];
    if (self->prepared_count == SQL_MAX_STATEMENTS) {
        fail(why, PROBLEM_INTERNAL, "The store has more than SQL_MAX_STATEMENTS statements.");
        return NULL;
    }
    self->prepared[self->prepared_count].source = source;
    return &self->prepared[self->prepared_count++];
}

static void keep_result(prepared *statement, PGresult *result)
{
    PQclear(statement->result);
    statement->result = result;
    statement->at = 0;
}

static bool execute(postgres_connection *self, prepared *statement, const parameters *list,
                    problem *why)
{
    postgres_link *link = &self->link;
    char name[16];
    snprintf(name, sizeof name, "s%d", (int)(statement - self->prepared));
    if (statement->serial != link->serial) {
        int sent =
            PQsendPrepare(link->connection, name, statement->source, list->count, list->types);
        keep_result(statement, link_result(link, sent, why));
        if (!statement->result)
            return false;
        statement->serial = link->serial;
    }
    int sent = PQsendQueryPrepared(link->connection, name, list->count, list->values, list->sizes,
                                   list->formats, BINARY);
    keep_result(statement, link_result(link, sent, why));
    return statement->result != NULL;
}

static sql_row *run(sql_connection *connection, const char *source, const sql_value *values,
                    size_t value_count, problem *why)
{
    postgres_connection *self = (postgres_connection *)connection;
    parameters list = {0};
    for (size_t i = 0; i < value_count; i++) {
        add_value(&list, &values[i], why);
        self->swollen |= list.sizes[i] > LARGE_VALUE_BYTES;
    }
    prepared *statement = find_statement(self, source, why);
    if (why->kind != PROBLEM_NONE || !execute(self, statement, &list, why) ||
        PQntuples(statement->result) == 0)
        return NULL;
    self->swollen |= PQgetlength(statement->result, 0, 0) > LARGE_VALUE_BYTES;
    return &statement->row;
}

static void script(sql_connection *connection, const char *statements, problem *why)
{
    link_script(&((postgres_connection *)connection)->link, statements, why);
}

/* ---- Sessions ---- */

static void begin(sql_connection *connection, problem *why)
{
    postgres_connection *self = (postgres_connection *)connection;
    if (link_open(&self->link, why) && self->writes)
        link_script(&self->link, "BEGIN", why);
}

static void commit(postgres_link *link, problem *why)
{
    problem failure = {0};
    if (link_script(link, "COMMIT", &failure))
        return;
    if (failure.kind == PROBLEM_STORE_AWAY)
        fail(why, PROBLEM_STORE_AWAY,
             "The database went away at the last moment, so the change may or may not be stored. "
             "Try again shortly: a POST with the same Idempotency-Key makes nothing twice.");
    else
        *why = failure;
}

static void end(sql_connection *connection, problem *why)
{
    postgres_connection *self = (postgres_connection *)connection;
    for (size_t i = 0; i < self->prepared_count; i++)
        keep_result(&self->prepared[i], NULL);
    bool is_open =
        self->link.connection && PQtransactionStatus(self->link.connection) != PQTRANS_IDLE;
    if (is_open && why->kind == PROBLEM_NONE)
        commit(&self->link, why);
    else if (is_open)
        link_script(&self->link, "ROLLBACK", &(problem){0});
    if (self->swollen)
        link_close(&self->link);
    self->swollen = false;
}

/* ---- Connections ---- */

static void close_connection(sql_connection *connection)
{
    link_close(&((postgres_connection *)connection)->link);
    free(connection);
}

static sql_connection *open_connection(void *site, bool writes, problem *why)
{
    postgres_connection *self = calloc(1, sizeof *self);
    if (!self) {
        fail_without_memory(why);
        return NULL;
    }
    self->link.site = site;
    self->writes = writes;
    if (link_open(&self->link, why))
        return (sql_connection *)self;
    free(self);
    return NULL;
}

const sql_driver POSTGRES_DRIVER = {
    .writers = 4,
    .readers = 4,
    .connect = open_connection,
    .disconnect = close_connection,
    .begin = begin,
    .end = end,
    .run = run,
    .next = next_row,
    .script = script,
    .integer = integer_at,
    .real = real_at,
    .bytes = bytes_at,
};

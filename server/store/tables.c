#include "store/tables.h"

#include <stdlib.h>

static bool check(store *self, problem *why)
{
    sql_session *session = sql_read(tables_of(self)->database, why);
    sql_number(session, "SELECT 1 FROM owners LIMIT 1", NULL);
    return sql_end(session);
}

static void close_store(store *operations)
{
    sql_store *self = tables_of(operations);
    if (self->graphs)
        self->graphs->close(self->graphs);
    if (self->rows)
        self->rows->close(self->rows);
    reserve_close(self->reserve);
    sql_close(self->database);
    free(self);
}

sql_store *sql_store_new(const store_limits *limits, problem *why)
{
    sql_store *self = malloc(sizeof *self);
    if (!self) {
        fail_without_memory(why);
        return NULL;
    }
    *self = (sql_store){.operations = {.check = check, .close = close_store}, .limits = *limits};
    offer_graphs(&self->operations);
    offer_jobs(&self->operations);
    offer_queue(&self->operations);
    offer_rows(&self->operations);
    offer_keys(&self->operations);
    offer_removal(&self->operations);
    return self;
}

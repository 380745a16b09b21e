#include "store/tables.h"

void store_close(store *self)
{
    if (!self)
        return;
    if (self->graphs)
        self->graphs->close(self->graphs);
    if (self->rows)
        self->rows->close(self->rows);
    sql_close(self->database);
    self->kind->close(self);
}

bool store_is_shared(const store *self)
{
    return self->kind->shared;
}

bool store_check(store *self, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    sql_number(session, "SELECT 1 FROM owners LIMIT 1", NULL);
    return sql_end(session);
}

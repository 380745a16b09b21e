/* The table `request_keys`. A key is added and deleted with the graph or the job that it made. */
#include "store/tables.h"

#include <string.h>

void key_take(sql_session *session, const char *owner, const request_key *key, const char *id,
              problem *why)
{
    if (key->text &&
        !sql_number(session,
                    "INSERT INTO request_keys (owner, name, fingerprint, made) "
                    "VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING RETURNING 1",
                    WITH(TEXT(owner), TEXT(key->text), TEXT(key->fingerprint), TEXT(id))))
        fail(why, PROBLEM_UNAVAILABLE,
             "Another request with this Idempotency-Key came at the same time. Try again.");
}

void key_free(sql_session *session, const char *id)
{
    sql_run(session, "DELETE FROM request_keys WHERE made = $1", WITH(TEXT(id)));
}

bool store_recall_key(store *self, const char *owner, const request_key *key, char made[ID_SIZE],
                      problem *why)
{
    char fingerprint[FINGERPRINT_SIZE] = "";
    made[0] = '\0';
    sql_session *session = sql_read(self->database, why);
    sql_row *row = sql_run(
        session, "SELECT made, fingerprint FROM request_keys WHERE owner = $1 AND name = $2",
        WITH(TEXT(owner), TEXT(key->text)));
    if (row) {
        sql_copy_text(row, 0, made, ID_SIZE);
        sql_copy_text(row, 1, fingerprint, sizeof fingerprint);
    }
    if (row && strcmp(fingerprint, key->fingerprint) != 0)
        fail(why, PROBLEM_KEY_REUSED,
             "The Idempotency-Key \"%s\" came before with another request, which made %s. Repeat "
             "that request exactly, or give this one a new key.",
             key->text, made);
    return sql_end(session);
}

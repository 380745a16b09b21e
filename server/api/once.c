#include "api/once.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define XXH_STATIC_LINKING_ONLY
#include <xxhash.h>

#define KEY_HEADER "Idempotency-Key"
#define MAX_KEY_LENGTH 255
#define PIECE_BYTES 65536

bool screen_key(const http_request *request, problem *why)
{
    const char *key = http_header(request, KEY_HEADER);
    size_t length = 0;
    while (key && key[length] >= ' ' && key[length] <= '~')
        length++;
    return !key || (!key[length] && length >= 1 && length <= MAX_KEY_LENGTH) ||
           fail(why, PROBLEM_BAD_REQUEST,
                "The header " KEY_HEADER " must have 1 to %d printable ASCII characters. Send a "
                "UUID, for example, or leave it out.",
                MAX_KEY_LENGTH);
}

bool has_key(const http_request *request)
{
    return http_header(request, KEY_HEADER) != NULL;
}

/* ---- Fingerprints. They are stored, so what they cover must never change. ---- */

static int by_name(const void *a, const void *b)
{
    return strcmp(((const http_parameter *)a)->name, ((const http_parameter *)b)->name);
}

static void add_word(XXH3_state_t *hash, const char *word)
{
    XXH3_128bits_update(hash, word, strlen(word) + 1);
}

static void add_query(XXH3_state_t *hash, const http_request *request)
{
    http_parameter sorted[HTTP_MAX_PARAMETERS];
    memcpy(sorted, request->query, sizeof sorted);
    qsort(sorted, request->query_count, sizeof *sorted, by_name);
    for (size_t i = 0; i < request->query_count; i++) {
        if (strcmp(sorted[i].name, "wait") != 0) {
            add_word(hash, sorted[i].name);
            add_word(hash, sorted[i].value);
        }
    }
    add_word(hash, "");
}

static bool add_file(XXH3_state_t *hash, int file, uint64_t offset, problem *why)
{
    char piece[PIECE_BYTES];
    ssize_t got;
    while ((got = pread(file, piece, sizeof piece, (off_t)offset)) > 0) {
        XXH3_128bits_update(hash, piece, (size_t)got);
        offset += (uint64_t)got;
    }
    return got == 0 || fail_with_errno(why, "read the upload");
}

static bool take_fingerprint(making *order, problem *why)
{
    const http_request *request = order->request;
    XXH3_state_t hash;
    XXH3_128bits_reset(&hash);
    add_word(&hash, (char[]){(char)order->kind, '\0'});
    add_query(&hash, request);
    if (order->kind == ID_JOB)
        XXH3_128bits_update(&hash, request->text, request->length);
    else if (!add_file(&hash, request->file, order->offset, why))
        return false;
    XXH128_hash_t digest = XXH3_128bits_digest(&hash);
    snprintf(order->key.fingerprint, sizeof order->key.fingerprint, "%016" PRIx64 "%016" PRIx64,
             digest.high64, digest.low64);
    return true;
}

/* ---- Making ---- */

static bool recall(making *order, problem *why)
{
    store *keys = order->app->store;
    bool done = store_recall_key(keys, order->request->owner, &order->key, order->id, why);
    order->repeated = done && order->id[0];
    return done;
}

static bool make_anew(making *order, maker *make, void *record, problem *why)
{
    return id_new(order->kind, order->id, why) && make(order, record, why);
}

/* Of requests that come together, one takes the key. The others fail, by the key or by a limit
 * that the first has reached, and then find what it made. */
static bool make_under_key(making *order, maker *make, void *record, problem *why)
{
    if (!take_fingerprint(order, why) || !recall(order, why))
        return false;
    problem failure = {0};
    if (order->repeated || make_anew(order, make, record, &failure))
        return true;
    if (recall(order, why) && !order->repeated)
        *why = failure;
    return order->repeated;
}

bool make_once(making *order, maker *make, void *record, http_reply *reply, problem *why)
{
    order->key.text = http_header(order->request, KEY_HEADER);
    if (!screen_key(order->request, why) ||
        !(order->key.text ? make_under_key : make_anew)(order, make, record, why))
        return false;
    snprintf(reply->location, sizeof reply->location, "/v1/%s/%s",
             order->kind == ID_GRAPH ? "graphs" : "jobs", order->id);
    if (order->repeated)
        http_reply_header(reply, "Idempotent-Replayed", "true");
    return true;
}

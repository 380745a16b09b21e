#include "base/id.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/random.h>

#define PREFIX_LENGTH 2
#define DIGITS (ID_SIZE - PREFIX_LENGTH - 1)

bool random_bytes(void *bytes, size_t size, problem *why)
{
    return getrandom(bytes, size, 0) == (ssize_t)size || fail_with_errno(why, "get random bytes");
}

bool id_new(id_kind kind, char id[ID_SIZE], problem *why)
{
    uint64_t bits[2];
    if (!random_bytes(bits, sizeof bits, why))
        return false;
    snprintf(id, ID_SIZE, "%c_%016" PRIx64 "%016" PRIx64, (char)kind, bits[0], bits[1]);
    return true;
}

bool id_is_valid(id_kind kind, const char *text)
{
    return strlen(text) == ID_SIZE - 1 && text[0] == (char)kind && text[1] == '_' &&
           strspn(text + PREFIX_LENGTH, "0123456789abcdef") == DIGITS;
}

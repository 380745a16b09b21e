/* Ids and seeds that cannot be guessed. */
#ifndef SERVER_BASE_ID_H
#define SERVER_BASE_ID_H

#include "base/problem.h"

/* A letter, an underscore, 32 hexadecimal digits and the terminator. */
#define ID_SIZE 35

/* An owner's name has at most 64 bytes. */
#define OWNER_SIZE 65

typedef enum { ID_GRAPH = 'g', ID_JOB = 'j' } id_kind;

/* Fills `bytes`, at most 256 of them, from the kernel's generator. */
bool random_bytes(void *bytes, size_t size, problem *why);

/* Makes a new id from 128 random bits. */
bool id_new(id_kind kind, char id[ID_SIZE], problem *why);

/* Returns whether `text` has the form of an id of this kind. */
bool id_is_valid(id_kind kind, const char *text);

#endif

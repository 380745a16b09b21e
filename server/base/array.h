#ifndef SERVER_BASE_ARRAY_H
#define SERVER_BASE_ARRAY_H

/* The number of items in an array whose size the compiler knows. */
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

#endif

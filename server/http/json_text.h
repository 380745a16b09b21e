/* JSON as replies spell it. */
#ifndef SERVER_HTTP_JSON_TEXT_H
#define SERVER_HTTP_JSON_TEXT_H

#include <jansson.h>

/* Returns an object or an array as one line with its line end, to be freed; or NULL. A real has no
 * more digits than it takes to read it back exactly: 0.05, and not 0.050000000000000003. */
char *json_text(const json_t *json);

#endif

/* The Accept header of RFC 9110. */
#ifndef SERVER_HTTP_ACCEPT_H
#define SERVER_HTTP_ACCEPT_H

/* Returns how much a client that sent `accept` (or NULL) wants a content type, or under
 * Accept-Encoding a coding: 0 for not at all, and more for a higher q. At equal q, a type that is
 * named ranks above one under a wildcard. */
unsigned accept_rank(const char *accept, const char *content_type);

#endif

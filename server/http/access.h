/* Who may ask: by their token, by the page that they ask from, and by the name that they ask for.
 * On the loop thread. */
#ifndef SERVER_HTTP_ACCESS_H
#define SERVER_HTTP_ACCESS_H

#include "base/text.h"
#include "http/route.h"
#include "http/tokens.h"

typedef struct {
    tokens *tokens; /* or NULL, and then everything belongs to the owner "" */
    const text_list *origins, *hosts;
    const char *own_address; /* HOST:PORT, whose host is allowed too */
    bool any_host;
} access_rules;

/* Refuses a request from a foreign page, and one for a host name that may have been rebound. */
bool access_check_source(const access_rules *rules, const http_request *request, problem *why);

/* Sets the request's owner by its token. */
bool access_identify(const access_rules *rules, http_request *request, problem *why);

/* Returns whether this is a browser's CORS preflight, and then fills in the reply. */
bool access_answer_preflight(const http_request *request, const char *method, http_reply *reply);

/* Adds the headers by which a page of an allowed origin may read the reply. */
void access_share(const access_rules *rules, const http_request *request, http_reply *reply);

#endif

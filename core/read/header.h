/* Telling a table's header from its first edge. Each sample has one row or more. */
#ifndef CORE_READ_HEADER_H
#define CORE_READ_HEADER_H

#include "read/sample.h"

/* Returns whether the first rows are a header, perhaps under a title. */
bool header_leads(const sample *start);

/* Returns whether a header in a comment, such as "#day source target", has the ends elsewhere than
 * in the first two columns. */
bool header_comment_moves_ends(const sample *start);

#endif

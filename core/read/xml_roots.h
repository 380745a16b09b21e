/* Tells the kinds of XML apart by their root elements. */
#ifndef CORE_READ_XML_ROOTS_H
#define CORE_READ_XML_ROOTS_H

#include "read/tokens.h"
#include "run/run.h"

/* Returns a name without its namespace's prefix. */
span xml_local_name(span name);

/* Returns whether `head`, the start of a file, can only be XML: it opens with a declaration, a
 * comment or a DOCTYPE. */
bool xml_has_prolog(span head);

/* Returns the local name of the root where `head` shows it unparsed, or else an empty span. That is
 * so for a web page, which need not be sound XML, and for a first tag that has a known name or a
 * namespace. Any other, as in "<a> <b>", may be the name of a vertex. */
span xml_evident_root(span head);

/* Fails the run, and says what a file with this root is. */
void xml_refuse_root(dia_run *run, span root);

#endif

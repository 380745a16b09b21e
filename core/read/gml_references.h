/* GML is written in ASCII, with other characters as in HTML: &#233; or &#xE9; or &eacute;. */
#ifndef CORE_READ_GML_REFERENCES_H
#define CORE_READ_GML_REFERENCES_H

#include <stddef.h>

/* Turns the references in `text` into UTF-8, in place, and returns the new length. It knows the
 * names of XML and of ISO 8859-1. What is no reference to a character stays as it is. */
size_t gml_decode_references(char *text, size_t length);

#endif

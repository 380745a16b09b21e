#include "read/gml_references.h"

#include "graph/name_list.h"

#include <ctype.h>
#include <stdlib.h>

#define LONGEST_REFERENCE 12
#define FIRST_LATIN 0xA0

static const char *const LATIN_NAMES[] = {
    "nbsp",   "iexcl",  "cent",   "pound",  "curren", "yen",    "brvbar", "sect",   "uml",
    "copy",   "ordf",   "laquo",  "not",    "shy",    "reg",    "macr",   "deg",    "plusmn",
    "sup2",   "sup3",   "acute",  "micro",  "para",   "middot", "cedil",  "sup1",   "ordm",
    "raquo",  "frac14", "frac12", "frac34", "iquest", "Agrave", "Aacute", "Acirc",  "Atilde",
    "Auml",   "Aring",  "AElig",  "Ccedil", "Egrave", "Eacute", "Ecirc",  "Euml",   "Igrave",
    "Iacute", "Icirc",  "Iuml",   "ETH",    "Ntilde", "Ograve", "Oacute", "Ocirc",  "Otilde",
    "Ouml",   "times",  "Oslash", "Ugrave", "Uacute", "Ucirc",  "Uuml",   "Yacute", "THORN",
    "szlig",  "agrave", "aacute", "acirc",  "atilde", "auml",   "aring",  "aelig",  "ccedil",
    "egrave", "eacute", "ecirc",  "euml",   "igrave", "iacute", "icirc",  "iuml",   "eth",
    "ntilde", "ograve", "oacute", "ocirc",  "otilde", "ouml",   "divide", "oslash", "ugrave",
    "uacute", "ucirc",  "uuml",   "yacute", "thorn",  "yuml"};

static const struct {
    const char *name;
    unsigned char code;
} MARKUP[] = {{"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}};

/* These return a character's code, or 0 if there is none. */
static uint32_t code_of_number(const char *digits)
{
    bool hex = *digits == 'x' || *digits == 'X';
    if (!isxdigit((unsigned char)digits[hex]))
        return 0;
    char *end;
    unsigned long code = strtoul(digits + hex, &end, hex ? 16 : 10);
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return *end || surrogate || code > 0x10FFFF ? 0 : (uint32_t)code;
}

static uint32_t code_of(span reference)
{
    char name[LONGEST_REFERENCE] = "";
    memcpy(name, reference.text, reference.length);
    if (strlen(name) < reference.length)
        return 0;
    if (*name == '#')
        return code_of_number(name + 1);
    for (size_t i = 0; i < sizeof MARKUP / sizeof *MARKUP; i++) {
        if (strcmp(name, MARKUP[i].name) == 0)
            return MARKUP[i].code;
    }
    for (uint32_t i = 0; i < sizeof LATIN_NAMES / sizeof *LATIN_NAMES; i++) {
        if (strcmp(name, LATIN_NAMES[i]) == 0)
            return FIRST_LATIN + i;
    }
    return 0;
}

static size_t write_utf8(char *place, uint32_t code)
{
    static const unsigned char LEAD[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        place[i] = (char)(0x80 | (code & 0x3F));
    place[0] = (char)(LEAD[length] | code);
    return length;
}

size_t gml_decode_references(char *text, size_t length)
{
    size_t written = 0;
    for (size_t at = 0; at < length;) {
        size_t reach = length - at < LONGEST_REFERENCE ? length - at : LONGEST_REFERENCE;
        const char *name = text + at + 1;
        const char *end = text[at] == '&' ? memchr(text + at, ';', reach) : NULL;
        uint32_t code = end ? code_of((span){name, (size_t)(end - name)}) : 0;
        if (code) {
            written += write_utf8(text + written, code);
            at = (size_t)(end - text) + 1;
        } else {
            text[written++] = text[at++];
        }
    }
    return written;
}

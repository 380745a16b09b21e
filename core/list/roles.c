#include "list/roles.h"

#define J JOINED
#define A APART

/* A vertex without an edge comes last where it can, so that the large set is read only once the
 * rest of a copy stands. No role lets x and z change places unless y can too. */
static const role ROLES[] = {
    /*           vx vy vz xy xz yz */
    {DIA_DIAMOND, J, J, J, J, J, A, OVER_X},       /* on the chord */
    {DIA_DIAMOND, J, J, A, J, J, J, NO_ANCHOR},    /* a tip */
    {DIA_CYCLE, A, J, J, J, J, A, OVER_OTHERS},    /* opposite x */
    {DIA_PAW, J, J, J, J, A, A, SOLE},             /* the centre */
    {DIA_PAW, J, A, J, J, J, A, NO_ANCHOR},        /* a side */
    {DIA_PAW, J, A, A, J, J, J, NO_ANCHOR},        /* the tail */
    {DIA_CLAW, J, J, J, A, A, A, SOLE},            /* the centre */
    {DIA_CLAW, J, A, A, J, J, A, NO_ANCHOR},       /* a leaf */
    {DIA_CLIQUE, J, J, J, J, J, J, OVER_X},        /* any vertex */
    {DIA_PATH, J, A, J, J, A, A, OVER_X},          /* in the middle */
    {DIA_PATH, A, J, A, J, J, A, NO_ANCHOR},       /* an end */
    {DIA_CO_DIAMOND, J, A, A, A, A, A, OVER_X},    /* on the edge */
    {DIA_CO_DIAMOND, A, A, A, J, A, A, NO_ANCHOR}, /* alone */
    {DIA_CO_CYCLE, J, A, A, A, A, J, OVER_OTHERS}, /* joined to x */
    {DIA_CO_PAW, J, J, A, A, A, A, SOLE},          /* in the middle */
    {DIA_CO_PAW, J, A, A, J, A, A, NO_ANCHOR},     /* an end */
    {DIA_CO_PAW, A, A, A, J, J, A, NO_ANCHOR},     /* alone */
    {DIA_CO_CLAW, J, J, A, J, A, A, OVER_X},       /* in the triangle */
    {DIA_CO_CLAW, A, A, A, J, J, J, NO_ANCHOR},    /* alone */
    {DIA_INDEPENDENT, A, A, A, A, A, A, UNDER_X},  /* any vertex */
};

const role *roles_of(dia_pattern pattern, size_t *count)
{
    const role *first = ROLES, *end = ROLES + sizeof ROLES / sizeof *ROLES;
    while (first->pattern != pattern)
        first++;
    for (*count = 1; first + *count < end && first[*count].pattern == pattern;)
        ++*count;
    return first;
}

/* A replica with no job of its own counts parts of the others'. One worker does so, with all the
 * threads, and after each part it gives way to any job. */
#ifndef SERVER_JOBS_VOLUNTEER_H
#define SERVER_JOBS_VOLUNTEER_H

#include "jobs/workshop.h"

/* Counts parts of one job for as long as that is the thing to do. Returns false if there was none
 * to take part in, as there never is without a shared store. */
bool volunteer(workshop *shop);

#endif

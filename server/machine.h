/* How much of the machine this process may use. libuv 1.44 overlooks the limits of a container, so
 * they are read here, from cgroup v2 or v1. */
#ifndef SERVER_MACHINE_H
#define SERVER_MACHINE_H

#include <stdint.h>

/* Returns the CPUs that affinity and quota allow: at least 1. */
unsigned machine_cpus(void);

/* Returns the bytes of memory of the machine or of the container, whichever are fewer. */
uint64_t machine_memory(void);

#endif

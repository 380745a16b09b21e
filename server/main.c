/* diamondd: an HTTP/JSON daemon around libdiamond.
 *
 * Each folder includes only those after it: api, then http and jobs, then rows, store and base. */
#include "environment.h"
#include "serve.h"

#include <diamond/diamond.h>

#include <stdlib.h>

#define EXIT_USAGE 2

static int complain(const problem *why, int exit_status)
{
    fprintf(stderr, "diamondd: %s\n", why->detail);
    return exit_status;
}

int main(int argc, char **argv)
{
    environment_settle(argv);
    problem why = {0};
    settings chosen;
    if (!settings_read(&chosen, argc, argv, &why))
        return complain(&why, EXIT_USAGE);
    if (chosen.help)
        settings_print_help(stdout);
    else if (chosen.version)
        puts("diamondd " DIA_VERSION);
    else if (!serve(&chosen, &why))
        return complain(&why, EXIT_FAILURE);
    return EXIT_SUCCESS;
}

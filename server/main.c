/* diamondd: an HTTP/JSON daemon around libdiamond.
 *
 * Each folder includes only those after it: api, then http and jobs, then rows, store and base. */
#include "environment.h"
#include "serve.h"
#include "store/copy.h"

#include <diamond/diamond.h>

#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>

#define EXIT_USAGE 2

static int complain(const problem *why, int exit_status)
{
    fprintf(stderr, "diamondd: %s\n", why->detail);
    return exit_status;
}

static bool copy_to_database(const settings *chosen, problem *why)
{
    copy_report copied;
    if (!store_copy(chosen->data_dir, chosen->database, &copied, why))
        return false;
    printf("Copied %" PRIu64 " graphs and %" PRIu64 " jobs. %s is as it was.\n", copied.graphs,
           copied.jobs, chosen->data_dir);
    return true;
}

int main(int argc, char **argv)
{
    environment_settle(argv);
    problem why = {0};
    settings chosen;
    if (!settings_read(&chosen, argc, argv, &why))
        return complain(&why, EXIT_USAGE);
    log_set_level(chosen.log_level);
    /* A peer that has left and a file past its size limit are errors of one operation. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    if (chosen.help)
        settings_print_help(stdout);
    else if (chosen.version)
        puts("diamondd " DIA_VERSION);
    else if (!(chosen.copy_to_database ? copy_to_database : serve)(&chosen, &why))
        return complain(&why, EXIT_FAILURE);
    return EXIT_SUCCESS;
}

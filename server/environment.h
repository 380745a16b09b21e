/* Settings that libraries read from the environment before main begins. */
#ifndef SERVER_ENVIRONMENT_H
#define SERVER_ENVIRONMENT_H

/* Sets those that the operator has not, and if there were any, starts the program again in this
 * same process. Where that cannot be done it returns, and the libraries keep their defaults. */
void environment_settle(char **argv);

#endif

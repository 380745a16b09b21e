/* The console's files, which web.mk compiles into the program. */
#ifndef SERVER_WEB_FILES_H
#define SERVER_WEB_FILES_H

typedef struct {
    const char *begin, *end;
} web_bytes;

typedef struct {
    const char *name, *etag;
    web_bytes plain, gzipped;
} web_file;

/* It ends with {0}. */
extern const web_file WEB_FILES[];

#endif

/* The routes about the daemon itself. They never wait, and run on the loop. */
#include "api/handlers.h"
#include "jobs/inline_numbers.h"

#include <diamond/diamond.h>

#include <microhttpd.h>
#include <string.h>

/* The assembler copies the file in, from the directory in which make runs. */
__asm__(".pushsection .rodata\n"
        "OPENAPI_YAML:\n"
        ".incbin \"openapi.yaml\"\n"
        ".byte 0\n"
        ".popsection");
__attribute__((visibility("hidden"))) extern const char OPENAPI_YAML[];

bool get_health(void *context, http_request *request, http_reply *reply, problem *why)
{
    (void)context;
    (void)request;
    return http_reply_json(reply, MHD_HTTP_OK, json_pack("{s:s}", "status", "ok"), why);
}

bool get_info(void *context, http_request *request, http_reply *reply, problem *why)
{
    (void)request;
    const api *app = context;
    json_t *limits =
        json_pack("{s:I, s:I, s:i, s:i, s:I, s:I}", "max_upload_bytes", (json_int_t)app->max_upload,
                  "max_request_bytes", (json_int_t)HTTP_MAX_TEXT_BYTES, "max_numbers",
                  MAX_INLINE_NUMBERS, "max_list_limit", DIA_MAX_LIST_LIMIT, "max_memory_bytes",
                  (json_int_t)app->max_memory, "max_queue", (json_int_t)app->max_queue);
    json_t *info = json_pack("{s:s, s:s, s:s, s:i, s:i, s:o}", "version", DIA_VERSION, "kernels",
                             dia_kernels_name(app->run_options.kernels), "blas_kernels",
                             dia_blas_name(), "workers", (int)app->workers, "threads",
                             (int)app->run_options.threads, "limits", limits);
    return http_reply_json(reply, MHD_HTTP_OK, info, why);
}

bool get_openapi(void *context, http_request *request, http_reply *reply, problem *why)
{
    (void)context;
    (void)request;
    (void)why;
    reply->status = MHD_HTTP_OK;
    reply->content_type = "application/yaml";
    reply->body = OPENAPI_YAML;
    reply->length = strlen(OPENAPI_YAML);
    return true;
}

/* The routes about the daemon itself. All but /readyz never wait, and run on the loop. */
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

bool get_readiness(void *context, http_request *request, http_reply *reply, problem *why)
{
    const api *app = context;
    problem fault = {0};
    if (!store_check(app->store, &fault))
        return fail(why, PROBLEM_UNAVAILABLE, "%s", fault.detail);
    return get_health(context, request, reply, why);
}

static json_t *limit_view(uint64_t limit)
{
    return limit ? json_integer((json_int_t)limit) : json_null();
}

static json_t *limits_view(const api *app)
{
    /* clang-format off */
    return json_pack("{s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o}",
                     "max_upload_bytes", limit_view(app->max_upload),
                     "max_request_bytes", limit_view(HTTP_MAX_TEXT_BYTES),
                     "max_numbers", limit_view(MAX_INLINE_NUMBERS),
                     "max_list_limit", limit_view(DIA_MAX_LIST_LIMIT),
                     "max_memory_bytes", limit_view(app->max_memory),
                     "max_queue", limit_view(app->max_queue),
                     "max_connections", limit_view(http_connection_limit(app->http)),
                     "max_owner_queue", limit_view(app->max_owner_queue),
                     "max_owner_disk_bytes", limit_view(app->max_owner_disk),
                     "retention_seconds", limit_view(app->retention_seconds));
    /* clang-format on */
}

bool get_info(void *context, http_request *request, http_reply *reply, problem *why)
{
    (void)request;
    const api *app = context;
    json_t *info = json_pack("{s:s, s:s, s:s, s:i, s:i, s:o}", "version", DIA_VERSION, "kernels",
                             dia_kernels_name(app->run_options.kernels), "blas_kernels",
                             dia_blas_name(), "workers", (int)app->workers, "threads",
                             (int)app->run_options.threads, "limits", limits_view(app));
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

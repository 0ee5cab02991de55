/* Serves the parent's requests, from "init" to "finish". */
#include "channel.h"
#include "clock.h"
#include "device.h"
#include "faults.h"
#include "probe.h"
#include "registry.h"
#include "requests.h"

static struct {
    dml_device_t *dev;
    bool unknown_object; /* in the request that is being read */
    bool finished;
} server;

static dmlw_reply_t request_init(UNUSED dml_device_t *dev, const attr_value_t *arguments)
{
    dmlw_create_clock();
    dmlw_register_probe_class();
    server.dev = dmlw_init_device(dmlw_load_model(&DML_MODEL), MM_STRDUP(SIM_attr_string(arguments[0])));
    return DMLW_DONE;
}

static dmlw_reply_t request_create(dml_device_t *dev, UNUSED const attr_value_t *arguments)
{
    return DMLW_DONE_OR(DMLW_REFUSED, dmlw_finalize_device(dev));
}

static dmlw_reply_t request_finish(UNUSED dml_device_t *dev, UNUSED const attr_value_t *arguments)
{
    dmlw_destroy_devices();
    server.finished = true;
    return DMLW_DONE;
}

static const struct {
    const char *verb;
    dmlw_handler_t *handler;
    bool settles;
} handlers[] = {
    {"init", request_init, false},          {"create", request_create, true},
    {"finish", request_finish, false},      {"set", dmlw_request_set, true},
    {"probe", dmlw_request_probe, true},    {"drive", dmlw_request_drive, true},
    {"read", dmlw_request_read, true},      {"read_bytes", dmlw_request_read_bytes, true},
    {"write", dmlw_request_write, true},    {"write_bytes", dmlw_request_write_bytes, true},
    {"poke", dmlw_request_poke, true},      {"peek", dmlw_request_peek, false},
    {"run", dmlw_request_run, false},       {"step", dmlw_request_step, false},
    {"state", dmlw_request_state, false},   {"wiring", dmlw_request_wiring, false},
};

/* By its full name, or by its DML name within the device. */
static conf_object_t *object_in_request(const char *name)
{
    conf_object_t *obj = dmlw_find_object(name);
    dmlw_location_t found;
    if (!obj && dmlw_locate(server.dev, name, &found) && found.kind == DMLW_AT_OBJECT
        && dmlw_is_conf_kind(dmlw_kind(server.dev->model, found.ref)))
        obj = dml_conf_object(server.dev, found.ref);
    if (!obj) {
        dmlw_raise(SimExc_Lookup, "there is no object '%s'; write a string in double quotes", name);
        server.unknown_object = true;
    }
    return obj;
}

static void send_reply(dmlw_reply_t reply)
{
    dmlw_begin_frame(reply.status == DMLW_ANSWERED ? "ok" : reply.status == DMLW_INVALID ? "invalid" : "refused", 1);
    dmlw_put(reply.value);
    dmlw_end_frame();
    SIM_attr_free(&reply.value);
}

static void serve_request(void)
{
    server.unknown_object = false;
    attr_value_t request = dmlw_take(object_in_request);
    const char *verb = SIM_attr_string(SIM_attr_list_item(request, 0));
    size_t i = 0;
    while (strcmp(handlers[i].verb, verb) != 0)
        if (++i == ALEN(handlers))
            dmlw_fail("unknown request '%s'", verb);

    dmlw_reply_t reply = server.unknown_object ? DMLW_FAILURE(DMLW_INVALID)
                                               : handlers[i].handler(server.dev, SIM_attr_list(request) + 1);
    if (reply.status != DMLW_ANSWERED)
        reply.value = SIM_make_attr_string(SIM_last_error());
    SIM_clear_exception();
    if (handlers[i].settles && reply.status != DMLW_INVALID && server.dev->obj.configured)
        dmlw_settle();
    send_reply(reply);
    SIM_attr_free(&request);
}

/* Before the model's own constructors, which might print or crash. */
static __attribute__((constructor(101))) void prepare_process(void)
{
    dmlw_open_channel();
    dmlw_catch_crashes();
}

int main(void)
{
    while (!server.finished)
        serve_request();
    dmlw_exit_cleanly();
}

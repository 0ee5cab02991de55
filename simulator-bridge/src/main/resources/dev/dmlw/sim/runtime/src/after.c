/* Calls put off by `after`. Each is either on the clock or in one line of waiting calls: a hook's,
   a send's that is under way, or that of the immediate calls. Each is also listed in its domain. */
#include "after.h"

#include <sys/queue.h>

#include "clock.h"
#include "faults.h"
#include "rows.h"
#include "table.h"
#include "values.h"

typedef struct dml_waiting {
    dmlw_event_t event;
    dml_device_t *dev;
    dml_call_t call;
    dml_hook_t *line; /* NULL while it is on the clock */
    struct dml_waiting *previous, *next;
    LIST_ENTRY(dml_waiting) in_domain;
    max_align_t arguments[];
} deferred_t;

typedef LIST_HEAD(, dml_waiting) domain_t;

static struct {
    dmlw_table_t domains;
    dml_hook_t immediate;
} afters;

static deferred_t *defer(dml_device_t *dev, const dml_call_t *call)
{
    size_t size = call->argument_type ? call->argument_type->size : 0;
    deferred_t *deferred = MM_MALLOC_SZ(sizeof *deferred + size, deferred_t);
    deferred->dev = dev;
    deferred->line = NULL;
    deferred->call = *call;
    deferred->call.arguments = size ? memcpy(deferred->arguments, call->arguments, size) : deferred->arguments;
    dmlw_key_t key = {.scope = dev, .number = call->domain};
    domain_t *domain = dmlw_table_block(&afters.domains, key, sizeof *domain);
    LIST_INSERT_HEAD(domain, deferred, in_domain);
    return deferred;
}

static void join_line(dml_hook_t *line, deferred_t *deferred)
{
    deferred->line = line;
    deferred->previous = line->last;
    deferred->next = NULL;
    *(line->last ? &line->last->next : &line->first) = deferred;
    line->last = deferred;
    line->suspended++;
}

static deferred_t *leave_line(dml_hook_t *line, deferred_t *deferred)
{
    *(line->first == deferred ? &line->first : &deferred->previous->next) = deferred->next;
    *(line->last == deferred ? &line->last : &deferred->next->previous) = deferred->previous;
    line->suspended--;
    return deferred;
}

static void make_call(deferred_t *deferred, const void *message)
{
    LIST_REMOVE(deferred, in_domain);
    deferred->call.callback(deferred->dev, deferred->call.target, deferred->call.arguments, message);
    MM_FREE(deferred);
}

static void fire_call(dmlw_event_t *event)
{
    make_call((deferred_t *)event, NULL);
}

static void drop_call(dmlw_event_t *event)
{
    deferred_t *deferred = (deferred_t *)event;
    LIST_REMOVE(deferred, in_domain);
    MM_FREE(deferred);
}

static attr_value_t describe_call(const dmlw_event_t *event)
{
    const deferred_t *deferred = (const deferred_t *)event;
    const dml_call_t *call = &deferred->call;
    attr_value_t arguments = call->argument_type
                                 ? dmlw_serialize(deferred->dev, call->argument_type, call->arguments,
                                                  DMLW_BYTES_AS_LIST)
                                 : SIM_make_attr_list(0);
    return SIM_make_attr_list(3, SIM_make_attr_string(dml_qname(deferred->dev->model, call->target)),
                              SIM_make_attr_string(call->name), arguments);
}

static void post_call(dml_device_t *dev, dmlw_time_t due, const dml_call_t *call)
{
    static const dmlw_event_kind_t kind = {fire_call, drop_call, describe_call};
    dmlw_post(&defer(dev, call)->event, &kind, due, call->place);
}

void dml_after_seconds(dml_device_t *dev, double seconds, const dml_call_t *call)
{
    post_call(dev, dmlw_due_in_seconds(seconds, call->place), call);
}

void dml_after_ps(dml_device_t *dev, uint64 ps, const dml_call_t *call)
{
    post_call(dev, (dmlw_time_t)dmlw_now() + ps, call);
}

void dml_after_cycles(dml_device_t *dev, uint64 cycles, const dml_call_t *call)
{
    post_call(dev, dmlw_due_in_cycles(cycles), call);
}

void dml_after_now(dml_device_t *dev, const dml_call_t *call)
{
    join_line(&afters.immediate, defer(dev, call));
}

bool dmlw_run_immediate_calls(void)
{
    unsigned made = 0;
    for (deferred_t *next; (next = afters.immediate.first);) {
        if (++made > DMLW_MAX_CALLS_AT_ONCE)
            dml_fault(next->call.place, "an endless chain of immediate calls stops time; the next is %s.%s",
                      dml_qname(next->dev->model, next->call.target), next->call.name);
        make_call(leave_line(&afters.immediate, next), NULL);
    }
    return made > 0;
}

void dml_cancel_after(dml_device_t *dev, dml_ref_t domain)
{
    domain_t *calls = domain ? dmlw_table_get(&afters.domains, (dmlw_key_t){.scope = dev, .number = domain}) : NULL;
    for (deferred_t *deferred = calls ? LIST_FIRST(calls) : NULL, *next; deferred; deferred = next) {
        next = LIST_NEXT(deferred, in_domain);
        if (deferred->line)
            drop_call(&leave_line(deferred->line, deferred)->event);
        else
            dmlw_cancel(&deferred->event);
    }
}

static dml_hook_t *hook_at(dml_device_t *dev, dml_hook_ref_t hook, dml_place_t place)
{
    if (!hook.owner)
        dml_fault(place, "a hook reference that refers to no hook was used");
    return dmlw_state_at(dev, hook.owner, hook.offset);
}

void dml_after_hook(dml_device_t *dev, dml_hook_ref_t hook, const dml_call_t *call)
{
    join_line(hook_at(dev, hook, call->place), defer(dev, call));
}

uint64 dml_hook_suspended(dml_device_t *dev, dml_hook_ref_t hook)
{
    return hook_at(dev, hook, DMLW_NOWHERE)->suspended;
}

uint64 dml_hook_send_now(dml_device_t *dev, dml_hook_ref_t hook, const void *message)
{
    dml_hook_t *waiting = hook_at(dev, hook, DMLW_NOWHERE);
    dml_hook_t sending = {0, NULL, NULL};
    while (waiting->first)
        join_line(&sending, leave_line(waiting, waiting->first));
    uint64 made = 0;
    for (; sending.first; made++)
        make_call(leave_line(&sending, sending.first), message);
    return made;
}

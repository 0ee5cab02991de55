/* Advancing time, and showing the queue. */
#include "clock.h"
#include "device.h"
#include "probe.h"
#include "requests.h"

dmlw_reply_t dmlw_request_run(UNUSED dml_device_t *dev, const attr_value_t *arguments)
{
    uint64 ticks = (uint64)SIM_attr_integer(arguments[0]);
    dmlw_time_t end = SIM_attr_boolean(arguments[1]) ? dmlw_due_in_cycles(ticks) : (dmlw_time_t)dmlw_now() + ticks;
    return DMLW_DONE_OR(DMLW_INVALID, dmlw_run_until(end, dmlw_settle));
}

dmlw_reply_t dmlw_request_step(UNUSED dml_device_t *dev, UNUSED const attr_value_t *arguments)
{
    return DMLW_DONE_OR(DMLW_REFUSED, dmlw_step(dmlw_settle));
}

static attr_value_t event_row(const dmlw_event_t *event)
{
    dml_place_t place = event->place;
    int64 due = event->due > INT64_MAX ? INT64_MAX : (int64)event->due;
    return SIM_make_attr_list(
        5, SIM_make_attr_uint64(event->posting), SIM_make_attr_int64(due),
        SIM_make_attr_int64(dmlw_cycles_until(event->due)), event->kind->describe(event),
        place.file ? SIM_make_attr_list(2, SIM_make_attr_string(place.file), SIM_make_attr_int64(place.line))
                   : SIM_make_attr_nil());
}

dmlw_reply_t dmlw_request_state(dml_device_t *dev, UNUSED const attr_value_t *arguments)
{
    const dmlw_event_t **events = dmlw_sorted_events();
    attr_value_t rows = SIM_alloc_attr_list((unsigned)dmlw_event_count());
    for (unsigned i = 0; i < SIM_attr_list_size(rows); i++)
        SIM_attr_list_set_item(&rows, i, event_row(events[i]));
    MM_FREE(events);
    return DMLW_ANSWER(SIM_make_attr_list(4, SIM_make_attr_uint64(dmlw_now()),
                                          SIM_make_attr_int64(SIM_cycle_count(&dev->obj)), rows, dmlw_probe_levels()));
}

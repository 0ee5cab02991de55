/* Postings of DML event objects. Each class lists its own, so that finding one does not search the queue. */
#include <sys/queue.h>

#include "clock.h"
#include "faults.h"
#include "table.h"

typedef struct posting {
    dmlw_event_t event;
    event_class_t *evclass;
    conf_object_t *obj;
    void *data;
    LIST_ENTRY(posting) link;
} posting_t;

struct event_class {
    dml_device_t *dev;
    dml_ref_t ref;
    LIST_HEAD(, posting) postings;
};

typedef int predicate_t(lang_void *data, lang_void *match_data);

static dmlw_table_t event_classes;

event_class_t *dml_event_class(dml_device_t *dev, dml_ref_t event)
{
    event_class_t *evclass =
        dmlw_table_block(&event_classes, (dmlw_key_t){.scope = dev, .number = event}, sizeof *evclass);
    evclass->dev = dev;
    evclass->ref = event;
    return evclass;
}

static void end_posting(dmlw_event_t *event, bool fired)
{
    posting_t *posting = (posting_t *)event;
    const event_class_t *evclass = posting->evclass;
    void *data = posting->data;
    LIST_REMOVE(posting, link);
    MM_FREE(posting);
    const dml_entries_t *entries = &evclass->dev->model->entries;
    (fired ? entries->fire_event : entries->drop_event)(&evclass->dev->obj, evclass->ref, data);
}

static void fire_posting(dmlw_event_t *event) { end_posting(event, true); }
static void drop_posting(dmlw_event_t *event) { end_posting(event, false); }

static attr_value_t describe_posting(const dmlw_event_t *event)
{
    const posting_t *posting = (const posting_t *)event;
    dml_device_t *dev = posting->evclass->dev;
    attr_value_t data = dev->model->entries.get_event_data(&dev->obj, posting->evclass->ref, posting->data);
    bool none = SIM_attr_is_nil(data) || SIM_attr_is_invalid(data);
    attr_value_t arguments = none ? SIM_make_attr_list(0) : SIM_make_attr_list(1, data);
    return SIM_make_attr_list(3, SIM_make_attr_string(dml_qname(dev->model, posting->evclass->ref)),
                              SIM_make_attr_string("event"), arguments);
}

static void post_event(event_class_t *evclass, conf_object_t *obj, dmlw_time_t due, void *data)
{
    static const dmlw_event_kind_t kind = {fire_posting, drop_posting, describe_posting};
    posting_t *posting = MM_MALLOC(1, posting_t);
    *posting = (posting_t){.evclass = evclass, .obj = obj, .data = data};
    LIST_INSERT_HEAD(&evclass->postings, posting, link);
    dmlw_post(&posting->event, &kind, due, evclass->dev->poster);
    evclass->dev->poster = DMLW_NOWHERE;
}

void SIM_event_post_time(UNUSED conf_object_t *clock, event_class_t *evclass, conf_object_t *obj, double seconds,
                         lang_void *user_data)
{
    post_event(evclass, obj, dmlw_due_in_seconds(seconds, evclass->dev->poster), user_data);
}

void SIM_event_post_cycle(UNUSED conf_object_t *clock, event_class_t *evclass, conf_object_t *obj, cycles_t cycles,
                          lang_void *user_data)
{
    if (cycles < 0)
        dml_fault(evclass->dev->poster, "an event cannot be posted with a delay of %lld cycles", cycles);
    post_event(evclass, obj, dmlw_due_in_cycles((uint64)cycles), user_data);
}

static bool is_wanted(const posting_t *posting, conf_object_t *obj, predicate_t *pred, lang_void *match_data)
{
    return posting->obj == obj && (!pred || pred(posting->data, match_data));
}

void SIM_event_cancel_time(UNUSED conf_object_t *clock, event_class_t *evclass, conf_object_t *obj, predicate_t *pred,
                           lang_void *match_data)
{
    for (posting_t *posting = LIST_FIRST(&evclass->postings), *next; posting; posting = next) {
        next = LIST_NEXT(posting, link);
        if (is_wanted(posting, obj, pred, match_data))
            dmlw_cancel(&posting->event);
    }
}

static const dmlw_event_t *find_next(event_class_t *evclass, conf_object_t *obj, predicate_t *pred,
                                     lang_void *match_data)
{
    const dmlw_event_t *first = NULL;
    for (const posting_t *posting = LIST_FIRST(&evclass->postings); posting; posting = LIST_NEXT(posting, link))
        if (is_wanted(posting, obj, pred, match_data) && (!first || dmlw_fires_before(&posting->event, first)))
            first = &posting->event;
    return first;
}

double SIM_event_find_next_time(UNUSED conf_object_t *clock, event_class_t *evclass, conf_object_t *obj,
                                predicate_t *pred, lang_void *match_data)
{
    const dmlw_event_t *next = find_next(evclass, obj, pred, match_data);
    return next ? (double)(next->due - dmlw_now()) / DMLW_PS_PER_SECOND : -1;
}

cycles_t SIM_event_find_next_cycle(UNUSED conf_object_t *clock, event_class_t *evclass, conf_object_t *obj,
                                   predicate_t *pred, lang_void *match_data)
{
    const dmlw_event_t *next = find_next(evclass, obj, pred, match_data);
    return next ? dmlw_cycles_until(next->due) : -1;
}

/* Simulated time, and the queue of timed events. */
#ifndef DMLW_CLOCK_H
#define DMLW_CLOCK_H

#include "dmlw/model.h"

/* Picoseconds. The present stays below 2^63, but a 64-bit timer can be due far later. */
typedef unsigned __int128 dmlw_time_t;

#define DMLW_PS_PER_SECOND 1000000000000ULL

typedef struct dmlw_event dmlw_event_t;

/* What an event is to its poster. By the time of `fire` or `drop` it has left the queue. */
typedef struct {
    void (*fire)(dmlw_event_t *event);
    void (*drop)(dmlw_event_t *event);
    /* A list of its object's name, its callback's name and its arguments. */
    attr_value_t (*describe)(const dmlw_event_t *event);
} dmlw_event_kind_t;

/* The first member of a struct that its poster owns. */
struct dmlw_event {
    dmlw_time_t due;
    uint64 posting; /* counts up, and orders events that are due together */
    int heap_index;
    const dmlw_event_kind_t *kind;
    dml_place_t place;
};

/* More calls than this in one instant are taken to be an endless chain. */
#define DMLW_MAX_CALLS_AT_ONCE 10000000

void dmlw_create_clock(void);
uint64 dmlw_frequency(void);
bool dmlw_set_frequency(double megahertz);

uint64 dmlw_now(void);
dmlw_time_t dmlw_due_in_cycles(uint64 cycles);
dmlw_time_t dmlw_due_in_seconds(double seconds, dml_place_t place);

/* At most INT64_MAX. */
cycles_t dmlw_cycles_until(dmlw_time_t time);

void dmlw_post(dmlw_event_t *event, const dmlw_event_kind_t *kind, dmlw_time_t due, dml_place_t place);
void dmlw_cancel(dmlw_event_t *event);
void dmlw_drop_all_events(void);

bool dmlw_fires_before(const dmlw_event_t *a, const dmlw_event_t *b);
int dmlw_event_count(void);

/* The queue in firing order, as an array that the caller frees. */
const dmlw_event_t **dmlw_sorted_events(void);

/* These call `settle` after each event, and raise an exception if time cannot advance as asked. */
bool dmlw_run_until(dmlw_time_t end, void (*settle)(void));
bool dmlw_step(void (*settle)(void));

#endif

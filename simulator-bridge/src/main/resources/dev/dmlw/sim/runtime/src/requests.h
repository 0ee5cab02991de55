/* What the parent process can ask of a device. */
#ifndef DMLW_REQUESTS_H
#define DMLW_REQUESTS_H

#include "names.h"

typedef struct {
    /* An invalid request is the user's mistake; a refused one was the model's choice. SIM_last_error says why. */
    enum { DMLW_ANSWERED, DMLW_INVALID, DMLW_REFUSED } status;
    attr_value_t value;
} dmlw_reply_t;

#define DMLW_ANSWER(value) ((dmlw_reply_t){DMLW_ANSWERED, value})
#define DMLW_DONE DMLW_ANSWER(SIM_make_attr_boolean(true))
#define DMLW_FAILURE(status) ((dmlw_reply_t){status, SIM_make_attr_nil()})
#define DMLW_DONE_OR(status, succeeded) ((succeeded) ? DMLW_DONE : DMLW_FAILURE(status))

typedef dmlw_reply_t dmlw_handler_t(dml_device_t *dev, const attr_value_t *arguments);

/* Software accesses. A miss is answered with nil, and bytes travel with the most significant first. */
dmlw_handler_t dmlw_request_read, dmlw_request_write, dmlw_request_read_bytes, dmlw_request_write_bytes;

/* Values by name. */
dmlw_handler_t dmlw_request_peek, dmlw_request_poke, dmlw_request_set;

/* Signals. */
dmlw_handler_t dmlw_request_probe, dmlw_request_drive, dmlw_request_wiring;

/* Time. */
dmlw_handler_t dmlw_request_run, dmlw_request_step, dmlw_request_state;

/* Finds a DML object whose kind is in a set of bits; `what` describes the set for the exception. */
bool dmlw_locate_object(dml_device_t *dev, const char *name, unsigned kinds, const char *what, dml_ref_t *ref);
#define DMLW_VALUE_KINDS (1u << DML_REGISTER | 1u << DML_FIELD)

/* The bits of an integer for a register or field; a negative one is in two's complement. Raises if it does not fit. */
bool dmlw_fit_value(dml_device_t *dev, dml_ref_t ref, attr_value_t value, uint64 *bits);

#endif

/* Signal probes: objects that implement `signal` and remember its level. */
#ifndef DMLW_PROBE_H
#define DMLW_PROBE_H

#include "dmlw/model.h"

void dmlw_register_probe_class(void);

/* Connects a new probe, or raises an exception. */
bool dmlw_attach_probe(dml_device_t *dev, dml_ref_t connect);

/* 0 or 1, or -1 if the connect has no probe. */
int dmlw_probe_level(dml_device_t *dev, dml_ref_t connect);

/* A list of [connect, high], in the order of attachment. */
attr_value_t dmlw_probe_levels(void);

#endif

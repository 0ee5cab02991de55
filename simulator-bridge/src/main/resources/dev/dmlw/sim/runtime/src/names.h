/* From parts of a device to their names, and back. */
#ifndef DMLW_NAMES_H
#define DMLW_NAMES_H

#include "rows.h"

/* Appends the names below `top` down to `row`, without indices. A separator precedes each, unless the text is empty. */
void dmlw_add_plain_name(strbuf_t *text, const dml_model_t *model, uint32 top, uint32 row, char separator);

/* Such as "obj.g[1].port.p". The caller owns it. */
char *dmlw_port_object_name(dml_device_t *dev, dml_ref_t ref);

/* Such as "g[1].ready[0]". The caller owns it. */
char *dmlw_hook_name(const dml_model_t *model, dml_hook_ref_t hook);

typedef struct {
    enum { DMLW_AT_OBJECT, DMLW_AT_VARIABLE, DMLW_AT_ATTRIBUTE } kind;
    dml_ref_t ref;         /* the object, or the variable's */
    dml_member_t variable; /* narrowed to the member or element that is named */
    conf_object_t *owner;  /* of the attribute */
    const struct dmlw_attribute *attribute;
} dmlw_location_t;

/* Finds what a scenario names, or raises an exception that says why not. An array named
   without indices is its attribute. The name may start with "dev" or the instance's name. */
bool dmlw_locate(dml_device_t *dev, const char *name, dmlw_location_t *found);

#endif

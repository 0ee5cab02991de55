/* The registries of classes and of configuration objects. */
#ifndef DMLW_REGISTRY_H
#define DMLW_REGISTRY_H

#include "dmlw/model.h"
#include "table.h"

struct conf_class {
    const char *name;
    /* Makes a configured object; NULL for classes that SIM_create_object cannot make. */
    conf_object_t *(*create)(conf_class_t *cls, const char *name, attr_value_t attrs);
    void *data;
    dmlw_table_t interfaces, notifiers;
    dmlw_table_t attributes;  /* filled on first use */
    const dml_model_t *model; /* for a device or port class, with the row of its object */
    uint32 row;
    conf_object_t *example;   /* its first object */
};

/* Names are kept, not copied. */
conf_class_t *dmlw_new_class(const char *name);
void dmlw_add_interface(conf_class_t *cls, const char *name, const void *functions);
void dmlw_add_object(conf_object_t *obj, conf_class_t *cls, const char *name);

/* NULL, without an exception, if there is none. */
conf_object_t *dmlw_find_object(const char *name);

/* The port or bank of an object that a Simics port name stands for; the object itself for NULL. */
conf_object_t *dmlw_named_port(const conf_object_t *obj, const char *port);

/* Sets the log level of an object, and of every object below it. */
void dmlw_set_log_levels(conf_object_t *top, unsigned level);

#endif

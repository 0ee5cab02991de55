/* Looking at, poking and setting what a name stands for. */
#include "attributes.h"
#include "clock.h"
#include "faults.h"
#include "probe.h"
#include "registry.h"
#include "requests.h"
#include "values.h"

#define CLOCK_FREQUENCY "clock.freq_mhz"

static const dml_type_t double_type = {.kind = DML_TYPE_FLOAT, .size = sizeof(double)};

bool dmlw_locate_object(dml_device_t *dev, const char *name, unsigned kinds, const char *what, dml_ref_t *ref)
{
    dmlw_location_t found;
    if (!dmlw_locate(dev, name, &found))
        return false;
    *ref = found.ref;
    if (found.kind == DMLW_AT_OBJECT && kinds >> dmlw_kind(dev->model, found.ref) & 1)
        return true;
    uint32 row =
        found.kind == DMLW_AT_ATTRIBUTE && found.attribute->source == DMLW_OF_OBJECT ? found.attribute->row : 0;
    if (row && kinds >> dmlw_kind(dev->model, row) & 1)
        return dmlw_raise(SimExc_Lookup, "%s names a whole attribute; use a name such as %s", name,
                          dml_qname(dev->model, DML_REF(row, 0)));
    return dmlw_raise(SimExc_Lookup, "%s is not %s", name, what);
}

static bool is_register_or_field(dml_device_t *dev, dmlw_location_t found)
{
    return found.kind == DMLW_AT_OBJECT && DMLW_VALUE_KINDS >> dmlw_kind(dev->model, found.ref) & 1;
}

static bool is_attribute_element(dml_device_t *dev, dmlw_location_t found)
{
    return found.kind == DMLW_AT_OBJECT && dmlw_is_attribute_kind(dmlw_kind(dev->model, found.ref));
}

static void *variable_at(dml_device_t *dev, dmlw_location_t found)
{
    return dmlw_state_at(dev, found.ref, found.variable.offset);
}

static attr_value_t peek_at(dml_device_t *dev, const char *name, dmlw_location_t found)
{
    if (found.kind == DMLW_AT_ATTRIBUTE)
        return SIM_get_attribute(found.owner, found.attribute->name);
    if (found.kind == DMLW_AT_VARIABLE && found.variable.type->kind != DML_TYPE_OPAQUE)
        return dmlw_serialize(dev, found.variable.type, variable_at(dev, found), DMLW_BYTES_AS_LIST);
    if (is_register_or_field(dev, found))
        return SIM_make_attr_uint64(dev->model->entries.get_value(&dev->obj, found.ref));
    if (is_attribute_element(dev, found)) {
        int level = dmlw_probe_level(dev, found.ref);
        return level >= 0 ? SIM_make_attr_int64(level) : dmlw_get_element(dev, found.ref);
    }
    dmlw_raise(SimExc_Lookup, "%s has no value that a scenario can see", name);
    return SIM_make_attr_invalid();
}

dmlw_reply_t dmlw_request_peek(dml_device_t *dev, const attr_value_t *arguments)
{
    const char *name = SIM_attr_string(arguments[0]);
    if (strcmp(name, "cycles") == 0)
        return DMLW_ANSWER(SIM_make_attr_int64(SIM_cycle_count(&dev->obj)));
    if (strcmp(name, "events") == 0)
        return DMLW_ANSWER(SIM_make_attr_int64(dmlw_event_count()));
    dmlw_location_t found;
    if (!dmlw_locate(dev, name, &found))
        return strcmp(name, CLOCK_FREQUENCY) == 0 ? DMLW_ANSWER(SIM_make_attr_floating((double)dmlw_frequency() / 1e6))
                                                  : DMLW_FAILURE(DMLW_INVALID);
    attr_value_t value = peek_at(dev, name, found);
    return SIM_attr_is_invalid(value) ? DMLW_FAILURE(DMLW_INVALID) : DMLW_ANSWER(value);
}

static bool store_variable(dml_device_t *dev, const char *name, dmlw_location_t found, attr_value_t value)
{
    return dmlw_deserialize(dev, found.variable.type, value, variable_at(dev, found))
           || dmlw_raise(SimExc_IllegalValue, "%s: %s", name, SIM_last_error());
}

dmlw_reply_t dmlw_request_poke(dml_device_t *dev, const attr_value_t *arguments)
{
    const char *name = SIM_attr_string(arguments[0]);
    dmlw_location_t found;
    if (!dmlw_locate(dev, name, &found))
        return DMLW_FAILURE(DMLW_INVALID);
    if (found.kind == DMLW_AT_VARIABLE)
        return DMLW_DONE_OR(DMLW_INVALID, store_variable(dev, name, found, arguments[1]));
    if (!is_register_or_field(dev, found)) {
        dmlw_raise(SimExc_Lookup, "%s is not a register, field or variable; 'set' changes an attribute", name);
        return DMLW_FAILURE(DMLW_INVALID);
    }
    uint64 bits = 0;
    attr_value_t value =
        SIM_attr_is_boolean(arguments[1]) ? SIM_make_attr_uint64(SIM_attr_boolean(arguments[1])) : arguments[1];
    if (!dmlw_fit_value(dev, found.ref, value, &bits))
        return DMLW_FAILURE(DMLW_INVALID);
    dev->model->entries.set_value(&dev->obj, found.ref, bits);
    return DMLW_DONE;
}

/* Lets a scenario write 2 for 2.0, and 1 for true. */
static attr_value_t coerced(dml_device_t *dev, const char *type, attr_value_t value)
{
    double number = 0;
    if (!type || !SIM_attr_is_integer(value))
        return value;
    if (strcmp(type, "f") == 0 && dmlw_deserialize(dev, &double_type, value, &number))
        return SIM_make_attr_floating(number);
    if (strcmp(type, "b") == 0 && (uint64)SIM_attr_integer(value) <= 1)
        return SIM_make_attr_boolean(SIM_attr_integer(value));
    return value;
}

static dmlw_reply_t reply_to_set(set_error_t error)
{
    if (error == Sim_Set_Illegal_Type || error == Sim_Set_Not_Writable)
        return DMLW_FAILURE(DMLW_INVALID);
    return DMLW_DONE_OR(DMLW_REFUSED, error == Sim_Set_Ok);
}

static dmlw_reply_t set_at(dml_device_t *dev, const char *name, dmlw_location_t found, attr_value_t value)
{
    if (found.kind == DMLW_AT_ATTRIBUTE) {
        set_error_t error = SIM_set_attribute(found.owner, found.attribute->name, &value);
        if (error == Sim_Set_Ok && found.attribute->source == DMLW_OF_LOG_LEVEL)
            dmlw_set_log_levels(found.owner, SIM_log_level(found.owner));
        return reply_to_set(error);
    }
    if (found.kind == DMLW_AT_VARIABLE && found.variable.saved)
        return DMLW_DONE_OR(DMLW_INVALID, store_variable(dev, name, found, value));
    if (!is_attribute_element(dev, found)) {
        dmlw_raise(SimExc_Lookup, "%s is not an attribute; 'poke' changes a field or a session variable", name);
        return DMLW_FAILURE(DMLW_INVALID);
    }
    if (is_register_or_field(dev, found)) {
        uint64 bits = 0;
        if (!dmlw_fit_value(dev, found.ref, value, &bits))
            return DMLW_FAILURE(DMLW_INVALID);
        value = SIM_make_attr_uint64(bits);
    }
    return reply_to_set(dmlw_set_element(dev, found.ref,
                                         coerced(dev, dmlw_attribute_info(dev, found.ref).type, value)));
}

dmlw_reply_t dmlw_request_set(dml_device_t *dev, const attr_value_t *arguments)
{
    const char *name = SIM_attr_string(arguments[0]);
    dmlw_location_t found;
    if (dmlw_locate(dev, name, &found))
        return set_at(dev, name, found, arguments[1]);
    double megahertz = 0;
    return DMLW_DONE_OR(DMLW_INVALID, strcmp(name, CLOCK_FREQUENCY) == 0
                                          && dmlw_deserialize(dev, &double_type, arguments[1], &megahertz)
                                          && dmlw_set_frequency(megahertz));
}

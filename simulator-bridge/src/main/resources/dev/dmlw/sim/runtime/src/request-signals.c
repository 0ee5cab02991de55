/* Probes on connects, and the driving of signal ports. */
#include "attributes.h"
#include "faults.h"
#include "probe.h"
#include "requests.h"

dmlw_reply_t dmlw_request_probe(dml_device_t *dev, const attr_value_t *arguments)
{
    dml_ref_t connect;
    if (dev->obj.configured) {
        dmlw_raise(SimExc_General,
                   "'probe' is a set-up line; put it before the first line that is not 'set' or 'probe'");
        return DMLW_FAILURE(DMLW_INVALID);
    }
    return DMLW_DONE_OR(DMLW_INVALID,
                        dmlw_locate_object(dev, SIM_attr_string(arguments[0]), 1u << DML_CONNECT, "a connect", &connect)
                            && dmlw_attach_probe(dev, connect));
}

dmlw_reply_t dmlw_request_drive(dml_device_t *dev, const attr_value_t *arguments)
{
    const char *name = SIM_attr_string(arguments[0]);
    unsigned kinds = 1u << DML_PORT | 1u << DML_BANK | 1u << DML_SUBDEVICE | 1u << DML_DEVICE;
    dml_ref_t port;
    if (!dmlw_locate_object(dev, name, kinds, "a port", &port))
        return DMLW_FAILURE(DMLW_INVALID);
    conf_object_t *obj = dml_conf_object(dev, port);
    const signal_interface_t *signal = SIM_C_GET_INTERFACE(obj, signal);
    bool high = SIM_attr_boolean(arguments[1]);
    void (*drive)(conf_object_t *) = !signal ? NULL : high ? signal->signal_raise : signal->signal_lower;
    if (!drive) {
        dmlw_raise(SimExc_Lookup, "%s does not implement signal.signal_%s", name, high ? "raise" : "lower");
        return DMLW_FAILURE(DMLW_INVALID);
    }
    drive(obj);
    return DMLW_DONE;
}

static bool takes_probe(dml_device_t *dev, uint32 connect)
{
    const dml_model_t *model = dev->model;
    bool has_signal = false;
    for (uint32 row = connect + 1; row < dmlw_row_end(model, connect); row++) {
        if (dmlw_kind(model, row) != DML_INTERFACE)
            continue;
        if (strcmp(model->objects[row].name, SIGNAL_INTERFACE) != 0)
            return false;
        has_signal = true;
    }
    return has_signal && strcmp(dmlw_attribute_info(dev, connect).configuration, "none") != 0;
}

/* Adds a list for each element of an object: its name, and two facts about it. */
static void list_elements(attr_value_t *list, const dml_model_t *model, uint32 row, bool required, bool probed)
{
    unsigned start = SIM_attr_list_size(*list), count = dmlw_row_class(model, row)->count;
    SIM_attr_list_resize(list, start + count);
    for (unsigned i = 0; i < count; i++) {
        const char *name = row == DML_DEVICE_ID ? "dev" : dml_qname(model, DML_REF(row, i));
        attr_value_t item = SIM_make_attr_list(3, SIM_make_attr_string(name), SIM_make_attr_boolean(required),
                                               SIM_make_attr_boolean(probed));
        SIM_attr_list_set_item(list, start + i, item);
    }
}

dmlw_reply_t dmlw_request_wiring(dml_device_t *dev, UNUSED const attr_value_t *arguments)
{
    attr_value_t connects = SIM_make_attr_list(0), ports = SIM_make_attr_list(0);
    for (uint32 row = DML_DEVICE_ID; row < dev->model->object_count; row++) {
        dml_kind_t kind = dmlw_kind(dev->model, row);
        if (kind == DML_CONNECT)
            list_elements(&connects, dev->model, row, dmlw_is_required(dev, row), takes_probe(dev, row));
        else if (dmlw_is_conf_kind(kind) && SIM_C_GET_INTERFACE(dml_conf_object(dev, row), signal))
            list_elements(&ports, dev->model, row, false, false);
    }
    return DMLW_ANSWER(SIM_make_attr_list(2, connects, ports));
}

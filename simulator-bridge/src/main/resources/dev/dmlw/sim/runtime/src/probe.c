#include "probe.h"

#include "attributes.h"
#include "faults.h"
#include "registry.h"

typedef struct {
    conf_object_t obj;
    const char *connect;
    bool high;
} probe_t;

static struct {
    conf_class_t *cls;
    dmlw_table_t by_connect;
    VECT(probe_t *) attached;
} probes;

static void raise_probe(conf_object_t *obj) { ((probe_t *)obj)->high = true; }
static void lower_probe(conf_object_t *obj) { ((probe_t *)obj)->high = false; }

static probe_t *new_probe(const char *name)
{
    probe_t *probe = MM_ZALLOC(1, probe_t);
    dmlw_add_object(&probe->obj, probes.cls, name);
    probe->obj.configured = true;
    return probe;
}

static conf_object_t *create_probe(UNUSED conf_class_t *cls, const char *name, attr_value_t attrs)
{
    conf_object_t *obj = &new_probe(name)->obj;
    if (!dmlw_set_attributes(obj, attrs))
        dmlw_fail("cannot create %s: %s", name, SIM_last_error());
    return obj;
}

void dmlw_register_probe_class(void)
{
    static const signal_interface_t functions = {raise_probe, lower_probe};
    probes.cls = dmlw_new_class("signal-probe");
    probes.cls->create = create_probe;
    dmlw_add_interface(probes.cls, SIGNAL_INTERFACE, &functions);
}

bool dmlw_attach_probe(dml_device_t *dev, dml_ref_t connect)
{
    const char *connect_name = dml_qname(dev->model, connect);
    if (dmlw_probe_level(dev, connect) >= 0)
        return dmlw_raise(SimExc_IllegalValue, "%s already has a probe", connect_name);

    /* A probe that the connect refused once is offered again. */
    strbuf_t name = sb_newf("dmlw.probe.%s.%s", dev->obj.name, connect_name);
    probe_t *probe = (probe_t *)dmlw_find_object(sb_str(&name));
    if (!probe)
        probe = new_probe(sb_detach(&name));
    sb_free(&name);
    if (dmlw_set_element(dev, connect, SIM_make_attr_object(&probe->obj)) != Sim_Set_Ok)
        return false;
    probe->connect = connect_name;
    dmlw_table_put(&probes.by_connect, (dmlw_key_t){.scope = dev, .number = connect}, probe);
    VADD(probes.attached, probe);
    return true;
}

int dmlw_probe_level(dml_device_t *dev, dml_ref_t connect)
{
    const probe_t *probe = dmlw_table_get(&probes.by_connect, (dmlw_key_t){.scope = dev, .number = connect});
    return probe ? probe->high : -1;
}

attr_value_t dmlw_probe_levels(void)
{
    attr_value_t levels = SIM_alloc_attr_list((unsigned)VLEN(probes.attached));
    VFORI(probes.attached, i) {
        const probe_t *probe = VGET(probes.attached, i);
        SIM_attr_list_set_item(&levels, (unsigned)i,
                               SIM_make_attr_list(2, SIM_make_attr_string(probe->connect),
                                                  SIM_make_attr_boolean(probe->high)));
    }
    return levels;
}

/* Software reads and writes. */
#include "bytes.h"
#include "faults.h"
#include "requests.h"
#include "values.h"

static dml_value_info_t value_info(dml_device_t *dev, dml_ref_t ref)
{
    dml_value_info_t info = {.reg = ref};
    dev->model->entries.value_info(&dev->obj, ref, &info);
    return info;
}

bool dmlw_fit_value(dml_device_t *dev, dml_ref_t ref, attr_value_t value, uint64 *bits)
{
    unsigned width = value_info(dev, ref).bitsize;
    if (!dmlw_check_range(value, width, !SIM_attr_is_uint64(value)))
        return dmlw_raise(SimExc_IllegalValue, "%s: %s", dml_qname(dev->model, ref), SIM_last_error());
    *bits = (uint64)SIM_attr_integer(value) & ~0ULL >> (64 - width);
    return true;
}

static void reverse_bytes(buffer_t bytes)
{
    for (size_t i = 0; i < bytes.len / 2; i++) {
        uint8 first = bytes.data[i];
        bytes.data[i] = bytes.data[bytes.len - 1 - i];
        bytes.data[bytes.len - 1 - i] = first;
    }
}

/* Says whether the bank took the access. The bytes have the most significant first, before and after. */
static bool access_bank(dml_device_t *dev, dml_ref_t bank, bool write, uint64 offset, buffer_t bytes)
{
    const dml_entries_t *entries = &dev->model->entries;
    dml_bank_info_t info = {false, false};
    entries->bank_info(&dev->obj, bank, &info);
    if (!info.big_endian)
        reverse_bytes(bytes);
    bool taken;
    if (info.use_io_memory) {
        generic_transaction_t mop = SIM_make_mem_op_read(offset, bytes, false, NULL);
        mop.write = write;
        taken = entries->bank_io_memory(&dev->obj, bank, &mop, offset);
    } else {
        atom_t atoms[] = {ATOM_flags(write ? Sim_Transaction_Write : 0), ATOM_size((uint32)bytes.len),
                          ATOM_data(bytes.data), ATOM_LIST_END};
        transaction_t t = {atoms, NULL};
        taken = entries->bank_transaction(&dev->obj, bank, &t, offset) == Sim_PE_No_Exception;
    }
    if (!info.big_endian)
        reverse_bytes(bytes);
    return taken;
}

/* A mapped register is reached through its bank, and anything else directly. */
static bool access_value(dml_device_t *dev, dml_ref_t ref, bool write, uint64 *value)
{
    dml_value_info_t info = value_info(dev, ref);
    if (info.reg != ref || !info.mapped) {
        if (write)
            dev->model->entries.write_value(&dev->obj, ref, *value);
        else
            *value = dev->model->entries.read_value(&dev->obj, ref);
        return true;
    }
    uint8 bytes[sizeof *value];
    dmlw_store_bytes(bytes, info.size, true, *value);
    bool taken = access_bank(dev, dml_conf_object(dev, ref)->ref, write, info.offset, (buffer_t){bytes, info.size});
    *value = dmlw_load_bytes(bytes, info.size, true);
    return taken;
}

static bool locate_target(dml_device_t *dev, attr_value_t name, dml_ref_t *ref)
{
    return dmlw_locate_object(dev, SIM_attr_string(name), DMLW_VALUE_KINDS, "a register or a field", ref);
}

dmlw_reply_t dmlw_request_read(dml_device_t *dev, const attr_value_t *arguments)
{
    dml_ref_t ref;
    uint64 value = 0;
    if (!locate_target(dev, arguments[0], &ref))
        return DMLW_FAILURE(DMLW_INVALID);
    return DMLW_ANSWER(access_value(dev, ref, false, &value) ? SIM_make_attr_uint64(value) : SIM_make_attr_nil());
}

dmlw_reply_t dmlw_request_write(dml_device_t *dev, const attr_value_t *arguments)
{
    dml_ref_t ref;
    uint64 value = 0;
    if (!locate_target(dev, arguments[0], &ref) || !dmlw_fit_value(dev, ref, arguments[1], &value))
        return DMLW_FAILURE(DMLW_INVALID);
    return access_value(dev, ref, true, &value) ? DMLW_DONE : DMLW_ANSWER(SIM_make_attr_nil());
}

/* The first two arguments are the bank and the offset. Answers with `data`, or frees it. */
static dmlw_reply_t access_range(dml_device_t *dev, const attr_value_t *arguments, bool write, attr_value_t data)
{
    dml_ref_t bank;
    buffer_t bytes = {data.private_u.data, SIM_attr_data_size(data)};
    bool located = dmlw_locate_object(dev, SIM_attr_string(arguments[0]), 1u << DML_BANK, "a bank", &bank);
    if (located && access_bank(dev, bank, write, (uint64)SIM_attr_integer(arguments[1]), bytes))
        return DMLW_ANSWER(data);
    SIM_attr_free(&data);
    return located ? DMLW_ANSWER(SIM_make_attr_nil()) : DMLW_FAILURE(DMLW_INVALID);
}

dmlw_reply_t dmlw_request_read_bytes(dml_device_t *dev, const attr_value_t *arguments)
{
    size_t size = (size_t)SIM_attr_integer(arguments[2]);
    return access_range(dev, arguments, false, SIM_make_attr_data_adopt(size, MM_ZALLOC(size, uint8)));
}

dmlw_reply_t dmlw_request_write_bytes(dml_device_t *dev, const attr_value_t *arguments)
{
    return access_range(dev, arguments, true, SIM_attr_copy(arguments[2]));
}

#include "channel.h"
#include "clock.h"
#include "faults.h"

/* The names of the constants of LogType.java. */
static const char *const log_type_names[] = {
    [Sim_Log_Info] = "INFO",         [Sim_Log_Error] = "ERROR", [Sim_Log_Spec_Violation] = "SPEC_VIOL",
    [Sim_Log_Unimplemented] = "UNIMPL", [Sim_Log_Critical] = "CRITICAL", [Sim_Log_Trace] = "TRACE",
    [Sim_Log_Warning] = "WARNING"};

unsigned SIM_log_level(const conf_object_t *obj)
{
    return (unsigned)obj->log_level;
}

void SIM_set_log_level(conf_object_t *obj, unsigned level)
{
    obj->log_level = (int)level;
    if (obj->device && obj->device->max_log_level < obj->log_level)
        obj->device->max_log_level = obj->log_level;
}

bool dml_log_level_reaches(dml_device_t *dev, dml_ref_t ref, int64 level)
{
    return level <= dml_conf_object(dev, ref)->log_level;
}

/* A message without groups is in every mask. Frees the text. */
static void send_log(dml_place_t place, conf_object_t *obj, log_type_t type, int level, uint64 groups, strbuf_t text)
{
    if ((size_t)type >= ALEN(log_type_names))
        dml_fault(place, "%d is not a log type", type);
    if (!groups || groups & obj->log_group_mask) {
        dmlw_begin_frame("log", 6);
        dmlw_put(SIM_make_attr_uint64(dmlw_now()));
        dmlw_put_text(obj->name);
        dmlw_put_text(log_type_names[type]);
        dmlw_put(SIM_make_attr_int64(level));
        dmlw_put_text(sb_str(&text));
        dmlw_put_place(place);
        dmlw_end_frame();
    }
    sb_free(&text);
}

void dml_log(dml_place_t place, dml_device_t *dev, dml_ref_t ref, log_type_t type, int level, uint64 groups,
             const char *format, ...)
{
    send_log(place, dml_conf_object(dev, ref), type, level, groups, DMLW_FORMATTED(format));
}

void dml_log_at(const char *file, int line, log_type_t type, int level, conf_object_t *obj, uint64 groups,
                const char *format, ...)
{
    if (level <= obj->log_level || type == Sim_Log_Warning || type == Sim_Log_Error || type == Sim_Log_Critical)
        send_log((dml_place_t){file, line}, obj, type, level, groups, DMLW_FORMATTED(format));
}

void SIM_log_message(conf_object_t *obj, int level, uint64 group_ids, log_type_t log_type, const char *message)
{
    dml_log_at(NULL, 0, log_type, level, obj, group_ids, "%s", message);
}

int SIM_printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int count = vprintf(format, arguments);
    va_end(arguments);
    return count;
}

/* Types of attribute values, and the conversion of variables to and from such values. */
#ifndef DMLW_VALUES_H
#define DMLW_VALUES_H

#include "dmlw/model.h"

/* Such as "an integer", for messages. */
const char *dmlw_kind_name(attr_value_t value);

/* Whether a value is of a Simics type string such as "[i|s*]". A malformed string ends the run. */
bool dmlw_has_type(attr_value_t value, const char *type);

/* Whether an integer is in the range of a type; raises an exception if not. */
bool dmlw_check_range(attr_value_t value, unsigned bits, bool is_signed);

/* Attributes hold byte arrays as data, which is compact; people read them as lists. */
typedef enum { DMLW_BYTES_AS_DATA, DMLW_BYTES_AS_LIST } dmlw_byte_style_t;

attr_value_t dmlw_serialize(dml_device_t *dev, const dml_type_t *type, const void *variable, dmlw_byte_style_t style);

/* If the value does not fit the type, raises an exception and leaves the variable as it was. */
bool dmlw_deserialize(dml_device_t *dev, const dml_type_t *type, attr_value_t value, void *variable);

#endif

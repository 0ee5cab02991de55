/* Integers of up to eight bytes in either order. */
#ifndef DMLW_BYTES_H
#define DMLW_BYTES_H

#include "simics/base/types.h"

static inline uint64 dmlw_load_bytes(const uint8 *bytes, size_t size, bool big_endian)
{
    uint64 value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | bytes[big_endian ? i : size - 1 - i];
    return value;
}

static inline void dmlw_store_bytes(uint8 *bytes, size_t size, bool big_endian, uint64 value)
{
    for (size_t i = 0; i < size; i++, value >>= 8)
        bytes[big_endian ? size - 1 - i : i] = (uint8)value;
}

#endif

/* Found through DMLDIR_FOREIGN_H. */
#define NARROW_ONE 1
#define NARROW_MINUS_ONE() (-1)
typedef union { uint8 first; uint64 whole; } overlay_t;
typedef struct { struct { int x; } inner; int unknown_to_dml; uint8 narrow; } outer_t;
typedef enum { Red, Green } colour_t;
typedef long opaque_t;
struct device_state { int taken; };
static int table[3] = {1, 2, 3};
static inline int unknown_part(outer_t *outer) { return outer->unknown_to_dml; }
static inline int apply(int (*function)(conf_object_t *, int), conf_object_t *obj) { return function(obj, 2); }
int from_footer(conf_object_t *obj);

#ifndef DMLW_AFTER_H
#define DMLW_AFTER_H

#include "dmlw/model.h"

/* Makes the calls of immediate `after` statements until none is left, and says whether there were any. */
bool dmlw_run_immediate_calls(void);

#endif

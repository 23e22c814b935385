/* Broken indirect draws. */
#include "tests/layer/fault.h"

/* drawCount draws are executed, with parameters that lie `stride` bytes apart. */
ARGUMENT_FAULT("multiDrawIndirect.first_draw_only", CmdDrawIndirect, drawCount = MIN(drawCount, 1));

/* The correct but unusual devices on which the whole suite runs. A part sees those after it. */
#include "tests/layer/fault.h"

FAULT("device.discrete", FAULT_DIFFERENT,
      .includes = "part.other_answers part.discrete_memory part.garbage");
FAULT("device.least_1_4", FAULT_DIFFERENT, .includes = "part.mandatory_formats part.worst_limits");
FAULT("device.least_1_0", FAULT_DIFFERENT, .includes = "part.worst_limits part.vulkan_1_0");
FAULT("device.portable_1_1", FAULT_DIFFERENT,
      .includes = "part.portability_subset part.vulkan_1_1");

/* Most cases skip on these two, so they cost little. */
#define BARE "part.mandatory_formats part.worst_limits part.no_options "
FAULT("device.bare_1_2", FAULT_DIFFERENT, .includes = BARE "part.vulkan_1_2");
FAULT("device.bare_1_0", FAULT_DIFFERENT, .includes = BARE "part.vulkan_1_0");

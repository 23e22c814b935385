/* The mock driver leaves some limits at zero, which would make every allocation invalid, and it
 * lacks a feature whose cases run nowhere else. */
#include "tests/layer/fault.h"

FAULT("mock.usable", .kind = FAULT_MANUAL,
      .reports = {{"maxMemoryAllocationSize", 1 << 30},
                  {"maxBufferSize", 1 << 30},
                  {"maxPerSetDescriptors", 1024},
                  {"textureCompressionASTC_HDR", true}});

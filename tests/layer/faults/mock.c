/* The mock driver leaves some limits at zero, which would make every allocation invalid, and it
 * lacks features whose cases run nowhere else. */
#include "tests/layer/fault.h"

FAULT("mock.usable", .kind = FAULT_MANUAL, .includes = "mock.shading",
      .formats = {{VK_FORMAT_D16_UNORM,
                   .set = VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_DEPTH_COMPARISON_BIT}},
      .reports = {{"maxMemoryAllocationSize", 1 << 30},
                  {"maxBufferSize", 1 << 30},
                  {"maxPerSetDescriptors", 1024},
                  {"textureCompressionASTC_HDR", true}});
FAULT("mock.shading", .kind = FAULT_MANUAL,
      .reports = {{"storageInputOutput16", true},
                  {"bufferDeviceAddress", true},
                  {"bufferDeviceAddressCaptureReplay", true},
                  {"bufferDeviceAddressMultiDevice", true}});

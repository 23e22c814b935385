// 26 locations: with the tessellation levels, no more than the 120 components of every device.
struct PatchData { uvec4 v[26]; };

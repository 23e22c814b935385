#version 450
// From SPIR-V 1.5 on, each of the two outputs has a capability of its own.
// target: vulkan1.2
// variant CARRIES: layer viewport
#include "stages/relay_vertex.glsl"

#version 450
// target: vulkan1.2
// variant CARRIES: layer viewport
// variant SHAPE: triangle
#include "stages/relay_evaluation.glsl"

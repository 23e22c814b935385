#version 450
// variant GROUP: quads linear
// target: vulkan1.1
#define QUAD_OPERATIONS
#include "invocations/derivatives.glsl"

#version 450
// variant CARRIES: plain clip cull both view layer viewport
#include "stages/relay_vertex.glsl"

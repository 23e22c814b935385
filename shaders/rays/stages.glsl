// What the stages of the pipeline that traces shots share.
#extension GL_EXT_ray_tracing : require
#ifdef EXTRA_mask
#extension GL_EXT_ray_cull_mask : require
#endif
#ifdef EXTRA_positions
#extension GL_EXT_ray_tracing_position_fetch : require
#endif
#include "rays/scene.glsl"

// Any-hit shaders write only here: their stores to a buffer would race with each other.
struct Payload {
    uint offered, offers, accepted, wrong;
    float accepted_t;
    Candidate candidate;
    float positions[9];
};
// Groups that use one module differ in this, and each record holds its own index.
layout(constant_id = 0) const uint GROUP = 0;
layout(shaderRecordEXT) buffer Record { uint record; };
#define shot shots[gl_LaunchIDEXT.x]
#define report reports[gl_LaunchIDEXT.x]

#ifndef STAGE_rgen
// Whether the built-ins describe another ray than the one that was traced.
bool ray_is_wrong()
{
#ifdef EXTRA_mask
    if ((gl_CullMaskEXT & 0xff) != (shot.mask & 0xff))
        return true;
#endif
    return gl_WorldRayOriginEXT != shot.origin || gl_WorldRayDirectionEXT != shot.direction ||
           gl_RayTminEXT != shot.t_min || gl_IncomingRayFlagsEXT != shot.flags;
}
#endif

// Two readings with work between them. The second is a 64-bit integer if WIDE is defined.
#extension GL_ARB_shader_clock : require
#extension GL_EXT_shader_realtime_clock : require
#extension GL_KHR_shader_subgroup_basic : require
layout(push_constant) uniform Push { uint rounds; };

#ifdef SCOPE_device
#define READ clockRealtime2x32EXT()
#define READ_WIDE clockRealtimeEXT()
#else
#define READ clock2x32ARB()
#define READ_WIDE clockARB()
#endif
#ifdef STAGE_comp
shared uvec2 firsts[32];
#endif

uvec4 probe(uint index)
{
    uvec2 first = READ;
#ifdef STAGE_comp
    // The clock is the same for the whole subgroup, so another invocation's reading will do.
    if (subgroupElect())
        firsts[gl_SubgroupID] = first;
    barrier();
    first = firsts[gl_SubgroupID];
#endif
    // A reading is no barrier to code motion, so each step depends on the one before.
    uint state = first.x | 1;
    for (uint i = 0; i < rounds; i++)
        state = (state ^ state >> 15) * 0x9e3779b1;
    if (state == 0)
        return uvec4(0);
#ifdef WIDE
    return uvec4(first, unpackUint2x32(READ_WIDE));
#else
    return uvec4(first, READ);
#endif
}

// Returns this lane, the lane that it reads, whether that one is surely active, and what it read.
#extension GL_KHR_shader_subgroup_ballot : require
#extension GL_KHR_shader_subgroup_rotate : enable
#extension GL_EXT_shader_explicit_arithmetic_types_int16 : enable
#extension GL_EXT_shader_subgroup_extended_types_int16 : enable
layout(push_constant) uniform Push { uint argument; };

uvec4 probe(uint index)
{
#ifdef STAGE_frag
    uvec4 lanes = subgroupBallot(!gl_HelperInvocation);
#else
    uvec4 lanes = subgroupBallot(true);
#endif
    uint me = gl_SubgroupInvocationID, value = 1000u + 7u * me;
#if defined(KIND_rotate)
    uint source = (me + argument) % gl_SubgroupSize, got = subgroupRotate(value, argument);
#elif defined(KIND_clustered)
    // A cluster may not be larger than the subgroup.
    uint source = me, got = value;
    if (gl_SubgroupSize >= 4u) {
        source = (me & ~3u) + (me + argument) % 4u;
        got = subgroupClusteredRotate(value, argument, 4u);
    }
#elif defined(KIND_int16)
    uint source = subgroupBroadcastFirst(me), got = uint(subgroupBroadcastFirst(uint16_t(value)));
#else
    uint source = (subgroupBallotFindLSB(lanes) + argument) % gl_SubgroupSize;
    uint got = subgroupBroadcast(value, source);
#endif
    return uvec4(me, source, subgroupBallotBitExtract(lanes, source), got);
}

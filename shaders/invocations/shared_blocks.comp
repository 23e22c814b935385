#version 450
// target: vulkan1.1spv1.4
#extension GL_EXT_shared_memory_block : require
layout(local_size_x = 64) in;
// Blocks overlap, so each may take all the shared memory that every device has.
const uint WORDS = 4096;
shared Words { uint words[WORDS]; } narrow;
shared Vectors { uvec4 vectors[WORDS / 4]; } wide;
shared Counters { int counters[WORDS]; } signed;
layout(binding = 0) writeonly buffer Results { uvec4 results[]; };

void main()
{
    const uint id = gl_LocalInvocationIndex;
    for (uint i = id; i < WORDS; i += 64)
        narrow.words[i] = 3 * i + gl_WorkGroupID.x;
    barrier();
    atomicAdd(signed.counters[WORDS - 1], -1);
    atomicAdd(narrow.words[WORDS - 1], 3);
    barrier();
    for (uint i = id; i < WORDS / 4; i += 64)
        results[gl_WorkGroupID.x * WORDS / 4 + i] = wide.vectors[i];
}

#version 450
// Every invocation marks its own word of shared memory; the last workgroup reports what it saw.
layout(local_size_x_id = 0, local_size_y_id = 1, local_size_z_id = 2) in;
layout(constant_id = 3) const uint shared_words = 1;
layout(binding = 0) buffer Answers { uvec3 last_group; uint groups; uvec3 last_invocation; uint sum; };
shared uint words[shared_words];

void main()
{
    uint size = gl_WorkGroupSize.x * gl_WorkGroupSize.y * gl_WorkGroupSize.z;
    for (uint i = gl_LocalInvocationIndex; i < shared_words; i += size)
        words[i] = i * 2654435761u;
    barrier();
    if (gl_LocalInvocationIndex == 0)
        atomicAdd(groups, 1u);
    if (gl_WorkGroupID != gl_NumWorkGroups - 1u)
        return;
    uint part = 0;
    for (uint i = size - 1u - gl_LocalInvocationIndex; i < shared_words; i += size)
        part += words[i] ^ i;
    atomicAdd(sum, part);
    if (gl_LocalInvocationIndex == size - 1u) {
        last_group = gl_WorkGroupID;
        last_invocation = gl_LocalInvocationID;
    }
}

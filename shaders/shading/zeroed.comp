#version 450
// Each workgroup reports the bits that it found set, then soils the memory for the next one.
#extension GL_EXT_null_initializer : require
layout(local_size_x_id = 0, local_size_y_id = 1) in;
layout(constant_id = 2) const uint WORDS = 1u;
layout(binding = 0) buffer Results { uvec4 results[]; };
struct Mixed { bool flag; vec3 vector; mat2 matrix; int rows[2][3]; };
shared uint scalar = {};
shared Mixed mixed = {};
shared uint words[WORDS] = {};

uvec3 look(uint me, uint size)
{
    uint found = 0u;
    for (uint i = size - 1u - me; i < WORDS; i += size)
        found |= words[i];
    return uvec3(scalar, uint(mixed.flag) | floatBitsToUint(mixed.vector[me % 3u]) |
                 floatBitsToUint(mixed.matrix[me % 2u][1]) | uint(mixed.rows[1][2u - me % 3u]), found);
}

void main()
{
    uint me = gl_LocalInvocationIndex, size = gl_WorkGroupSize.x * gl_WorkGroupSize.y;
    uvec3 before = look(me, size);
    barrier();
    for (uint i = me; i < WORDS; i += size)
        words[i] = 4u;
    if (me == 0u) {
        scalar = 2u;
        mixed = Mixed(true, vec3(2), mat2(2, 2, 2, 2), int[2][3](int[3](8, 8, 8), int[3](8, 8, 8)));
    }
    barrier();
    uvec3 after = look(me, size);
    results[gl_WorkGroupID.x * size + me] = uvec4(before, after.x | after.y | after.z);
}

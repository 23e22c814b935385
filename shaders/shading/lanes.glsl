// Each invocation says where it is, and what operate() gave for its value.
#extension GL_KHR_shader_subgroup_basic : require
layout(local_size_x_id = 0, local_size_y_id = 1) in;
struct Lane { uint value, subgroup, lane, size; uvec4 results; };
layout(binding = 0) buffer Lanes { Lane lanes[]; };
layout(push_constant) uniform Push { uint argument; };

uvec4 operate(uint v);

void main()
{
    uint value = lanes[gl_LocalInvocationIndex].value;
    lanes[gl_LocalInvocationIndex] = Lane(value, gl_SubgroupID, gl_SubgroupInvocationID, gl_SubgroupSize, operate(value));
}

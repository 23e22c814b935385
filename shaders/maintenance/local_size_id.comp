#version 450
// target: vulkan1.3
// For this target, glslang gives the size as LocalSizeId.
layout(local_size_x_id = 0, local_size_y_id = 1, local_size_z = 2) in;
layout(binding = 0) buffer Answers { uint count, most[3]; };

void main()
{
    atomicAdd(count, 1u);
    for (int i = 0; i < 3; i++)
        atomicMax(most[i], gl_GlobalInvocationID[i]);
}

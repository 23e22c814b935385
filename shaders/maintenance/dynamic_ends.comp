#version 450
// Reads the first and the last of many dynamic buffers of each kind.
layout(binding = 0) writeonly buffer Results { uint results[4]; };
layout(binding = 1) uniform FirstUniform { uint first_uniform; };
layout(binding = 3) uniform LastUniform { uint last_uniform; };
layout(binding = 4) readonly buffer FirstStorage { uint first_storage; };
layout(binding = 6) readonly buffer LastStorage { uint last_storage; };

void main()
{
    results = uint[](first_uniform, last_uniform, first_storage, last_storage);
}

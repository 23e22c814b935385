#version 450
layout(binding = 0) uniform sampler2DMS image;
layout(binding = 1) writeonly buffer Samples { vec4 samples[]; };

void main()
{
    uvec3 at = gl_WorkGroupID, size = gl_NumWorkGroups;
    samples[(at.z * size.y + at.y) * size.x + at.x] = texelFetch(image, ivec2(at.xy), int(at.z));
}

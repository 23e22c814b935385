#version 450
// One workgroup copies one row of the image.
layout(local_size_x = 64) in;
layout(binding = 0) uniform usampler2D image;
layout(binding = 1) writeonly buffer Pixels { uint pixels[]; };

void main()
{
    pixels[gl_GlobalInvocationID.x] = texelFetch(image, ivec2(gl_LocalInvocationID.x, gl_WorkGroupID.x), 0).x;
}

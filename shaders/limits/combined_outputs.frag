#version 450
// Writes one colour attachment, and the first and the last of an array of storage images.
layout(constant_id = 0) const uint count = 1;
layout(binding = 0, r32ui) writeonly uniform uimage2D images[count];
layout(location = 0) out uint color;

void main()
{
    imageStore(images[0], ivec2(0), uvec4(1));
    imageStore(images[count - 1], ivec2(0), uvec4(2));
    color = 3u;
}

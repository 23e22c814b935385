#version 450
layout(binding = 0, r32ui) readonly uniform uimageCubeArray source;
layout(binding = 1, r32ui) uniform uimageCubeArray target;

void main()
{
    ivec3 at = ivec3(gl_GlobalInvocationID), size = imageSize(target);
    imageStore(target, at, imageLoad(source, at));
    memoryBarrierImage();
    imageAtomicAdd(target, at, uint(size.x << 16 | size.y << 8 | size.z));
}

// A sequence reports in the slot that its word names.
#include "pipelines/generated.glsl"
struct Slot { uint launched, sequence, shader, size; };
layout(binding = 0) buffer Slots { Slot slots[]; };

void report(uvec3 id, uvec3 size)
{
    atomicAdd(slots[word].launched, 1);
    if (id != size - 1)
        return;
    slots[word].sequence = sequence;
    slots[word].shader = kept + SHADER;
    slots[word].size = size.x << 16 | size.y << 8 | size.z;
}

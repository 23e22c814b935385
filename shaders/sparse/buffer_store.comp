#version 450
// Stores to even words and adds to odd ones.
layout(binding = 0) readonly buffer Requests { uint requests[]; };
layout(binding = 1) buffer Words { uint words[]; };

void main()
{
    uint at = requests[gl_WorkGroupID.x];
    if (at % 2 == 0)
        words[at] = ~at;
    else
        atomicAdd(words[at], at);
}

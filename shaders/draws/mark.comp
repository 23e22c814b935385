#version 450
layout(push_constant) uniform Push { uint slot; };
layout(binding = 0) buffer Marks { uint marks[]; };

void main()
{
    atomicAdd(marks[slot], 1);
}

#version 450
// variant SETS: 4 5 7 8 16 32
layout(set = 0, binding = 0) writeonly buffer Answer { uint answer; };
layout(set = SETS - 1, binding = 0) uniform Last { uint value; };

void main()
{
    answer = value;
}

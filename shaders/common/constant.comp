#version 450
layout(constant_id = 0) const uint value = 0;
layout(binding = 0) writeonly buffer Answer { uint answer; };

void main()
{
    answer = value;
}

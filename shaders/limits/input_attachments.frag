#version 450
// variant COUNT: 4 7 8
layout(input_attachment_index = 0, binding = 0) uniform usubpassInput inputs[COUNT];
layout(location = 0) out uvec4 answer;

void main()
{
    answer = uvec4(subpassLoad(inputs[0]).x, subpassLoad(inputs[COUNT / 2]).x, subpassLoad(inputs[COUNT - 1]).x, 0);
}

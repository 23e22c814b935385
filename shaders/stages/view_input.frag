#version 450
// variant STEP: write read
#extension GL_EXT_multiview : require
layout(location = 0) out vec4 color;
#ifdef STEP_read
layout(input_attachment_index = 0, binding = 0) uniform subpassInput earlier;
#endif

void main()
{
#ifdef STEP_read
    color = vec4(subpassLoad(earlier).xy, gl_ViewIndex + 20, 0);
#else
    color = vec4(gl_ViewIndex + 10, floor(gl_FragCoord.x), 0, 0);
#endif
}

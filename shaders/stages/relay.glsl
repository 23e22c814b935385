// Each relay stage hands a primitive on, and changes what it CARRIES in a way that shows whether
// the stage read and wrote it. cases/stages/relay.h describes the changes.
#if defined(CARRIES_view)
#extension GL_EXT_multiview : require
#elif defined(STAGE_vert) || defined(STAGE_tese)
#extension GL_ARB_shader_viewport_layer_array : enable
#endif

#if defined(CARRIES_clip)
#define CLIPS 8
#define CULLS 0
#define EXTRA float gl_ClipDistance[8];
#elif defined(CARRIES_cull)
#define CLIPS 0
#define CULLS 8
#define EXTRA float gl_CullDistance[8];
#elif defined(CARRIES_both)
#define CLIPS 5
#define CULLS 3
#define EXTRA float gl_ClipDistance[5]; float gl_CullDistance[3];
#else
#define CLIPS 0
#define CULLS 0
#define EXTRA
#endif
#define PER_VERTEX gl_PerVertex { vec4 gl_Position; float gl_PointSize; EXTRA }

layout(push_constant) uniform Push { float pixel_width; };

// The tag is (id, selector, trail of views, 0).
uvec4 stamped(uvec4 tag)
{
#ifdef CARRIES_view
    tag.z = tag.z * 64 + gl_ViewIndex + 1;
#endif
    return tag;
}

vec4 moved(vec4 position)
{
#ifdef CARRIES_view
    position.x += pixel_width * float(gl_ViewIndex % 4) * position.w;
#endif
    return position;
}

#if CLIPS
#define RELAY_CLIPS(to, FROM) \
    for (int i = 0; i < CLIPS; i++) to gl_ClipDistance[i] = -FROM(gl_ClipDistance[(i + 1) % CLIPS]);
#else
#define RELAY_CLIPS(to, FROM)
#endif
#if CULLS
#define RELAY_CULLS(to, FROM) \
    for (int i = 0; i < CULLS; i++) to gl_CullDistance[i] = -FROM(gl_CullDistance[(i + 1) % CULLS]);
#else
#define RELAY_CULLS(to, FROM)
#endif

#if defined(CARRIES_layer)
#define SELECT(selector) gl_Layer = int(selector);
#elif defined(CARRIES_viewport)
#define SELECT(selector) gl_ViewportIndex = int(selector);
#else
#define SELECT(selector)
#endif

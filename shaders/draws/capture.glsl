// Every number has a place of its own on a circle, as a degenerate primitive need not be captured.
vec4 place_apart(uint number)
{
    float angle = 0.7 * float(number % 4096u);
    return vec4(0.9 * cos(angle), 0.9 * sin(angle), 0.5, 1);
}

// The record of cases/draws/capture.h.
#define RECORD(slot, vertex, tag)                                                                  \
    layout(location = 2 * slot + 1, xfb_buffer = slot, xfb_stride = 12, xfb_offset = 0) out uint vertex; \
    layout(location = 2 * slot + 2, xfb_buffer = slot, xfb_offset = 8) out uint tag

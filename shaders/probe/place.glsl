// Where in the one-row attachment a probe's result goes. `slot` is (index, count).

vec4 pixel_centre(uvec2 slot)
{
    return vec4((2.0 * float(slot.x) + 1.0) / float(slot.y) - 1.0, 0.0, 0.0, 1.0);
}

// A triangle that covers that pixel's centre and no other; `corner` is barycentric.
vec4 around_pixel(uvec2 slot, vec3 corner)
{
    return pixel_centre(slot) + vec4((corner.y - corner.x) / float(slot.y), 2.0 * corner.z - 1.0, 0, 0);
}

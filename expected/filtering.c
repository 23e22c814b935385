#include "expected/filtering.h"

#include <math.h>

static int32_t mirror(int32_t n)
{
    return n >= 0 ? n : -(1 + n);
}

static int32_t modulo(int32_t n, int32_t size)
{
    return (n % size + size) % size;
}

static int32_t clamp(int32_t n, int32_t low, int32_t high)
{
    return n < low ? low : n > high ? high : n;
}

int32_t wrap_texel(VkSamplerAddressMode mode, int32_t i, int32_t size)
{
    switch (mode) {
    case VK_SAMPLER_ADDRESS_MODE_REPEAT:
        return modulo(i, size);
    case VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT:
        return size - 1 - mirror(modulo(i, 2 * size) - size);
    case VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE:
        return clamp(i, 0, size - 1);
    case VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER:
        return clamp(i, -1, size);
    default:
        return clamp(mirror(i), 0, size - 1);
    }
}

static double join(VkSamplerReductionMode reduction, double first, double second, double weight)
{
    return weight == 0 || first == second               ? first
           : reduction == VK_SAMPLER_REDUCTION_MODE_MIN ? fmin(first, second)
           : reduction == VK_SAMPLER_REDUCTION_MODE_MAX ? fmax(first, second)
                                                        : first * (1 - weight) + second * weight;
}

struct texel_range filter_pair(VkSamplerReductionMode reduction, struct texel_range first,
                               struct texel_range second, double weight)
{
    for (int c = 0; c < 4; c++) {
        first.low.v[c] = join(reduction, first.low.v[c], second.low.v[c], weight);
        first.high.v[c] = join(reduction, first.high.v[c], second.high.v[c], weight);
    }
    return first;
}

static bool averages(const struct filtering *filtering)
{
    return filtering->filter == VK_FILTER_LINEAR &&
           filtering->reduction == VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE;
}

static struct texel_range fetch(const struct texel_grid *grid, const struct filtering *filtering,
                                const double at[3])
{
    size_t index = 0;
    for (uint32_t axis = 3; axis-- > 0;) {
        const int32_t size = (int32_t)grid->size[axis];
        int32_t i = (int32_t)floor(at[axis]);
        if (axis < grid->dimensions)
            i = wrap_texel(filtering->address[axis], i, size);
        if (i < 0 || i >= size)
            return texel_exactly(filtering->border);
        index = index * (size_t)size + (size_t)i;
    }
    struct texel_range range = grid->texels[index];
    for (int c = 0; averages(filtering) && c < 4; c++) {
        if (isinf(range.low.v[c]))
            continue;
        const double error = grid->dimensions * filtering->steps.v[c];
        range.low.v[c] -= error * fmax(fabs(range.low.v[c]), 1);
        range.high.v[c] += error * fmax(fabs(range.high.v[c]), 1);
    }
    return range;
}

/* The filter is linear along each axis, so its extremes lie at the ends of the slack. */
static struct texel_range filter_axes(const struct texel_grid *grid,
                                      const struct filtering *filtering, const double at[3],
                                      uint32_t axis)
{
    if (axis == 3 || axis == grid->dimensions || filtering->filter == VK_FILTER_NEAREST)
        return fetch(grid, filtering, at);
    double near[3] = {at[0], at[1], at[2]};
    near[axis] = floor(at[axis] - 0.5);
    const double weight = at[axis] - 0.5 - near[axis];
    const struct texel_range first = filter_axes(grid, filtering, near, axis + 1);
    near[axis]++;
    const struct texel_range second = filter_axes(grid, filtering, near, axis + 1);
    const double slack = averages(filtering) ? filtering->slack : 0;
    return texel_hull(filter_pair(filtering->reduction, first, second, fmax(weight - slack, 0)),
                      filter_pair(filtering->reduction, first, second, fmin(weight + slack, 1)));
}

struct texel_range filter_grid(const struct texel_grid *grid, const struct filtering *filtering,
                               const double at[3])
{
    return filter_axes(grid, filtering, at, 0);
}

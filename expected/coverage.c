#include "expected/coverage.h"

#include <math.h>

struct point standard_sample_location(uint32_t samples, uint32_t index)
{
    /* In sixteenths of a pixel. The locations of n samples start at place n - 1. */
    static const uint8_t locations[][2] = {
        {8, 8},  {12, 12}, {4, 4},  {6, 2},  {14, 6},  {2, 10},  {10, 14}, {9, 5},
        {7, 11}, {13, 9},  {5, 3},  {3, 13}, {1, 7},   {11, 15}, {15, 1},  {9, 9},
        {7, 5},  {5, 10},  {12, 7}, {3, 6},  {10, 13}, {13, 11}, {11, 3},  {6, 14},
        {8, 1},  {4, 2},   {2, 12}, {0, 8},  {15, 4},  {14, 15}, {1, 0}};
    const uint8_t *location = locations[samples - 1 + index];
    return (struct point){location[0] / 16.0, location[1] / 16.0};
}

struct interval supported_size(double requested, const float range[2], double granularity)
{
    const double size = fmin(fmax(requested, range[0]), range[1]);
    if (size == 1 || !(granularity > 0))
        return (struct interval){size, size};
    /* The device may support sizes between its gradations, and none is farther than these. */
    const double nearest = range[0] + rint((size - range[0]) / granularity) * granularity;
    const double distance = nearest > range[1] ? granularity : fabs(nearest - size);
    return (struct interval){size - distance, fmin(size + distance, range[1])};
}

enum cover band_covers(struct interval width, double distance, double margin)
{
    if (fabs(distance) < width.low / 2 - margin)
        return COVERED;
    return fabs(distance) > width.high / 2 + margin ? UNCOVERED : MAYBE_COVERED;
}

enum cover square_covers(struct point centre, struct interval size, struct point sample,
                         double margin)
{
    return band_covers(size, fmax(fabs(sample.x - centre.x), fabs(sample.y - centre.y)), margin);
}

double distance_to_segment(struct point from, struct point to, struct point sample)
{
    const double dx = to.x - from.x, dy = to.y - from.y;
    const double along =
        ((sample.x - from.x) * dx + (sample.y - from.y) * dy) / (dx * dx + dy * dy);
    const double t = fmin(fmax(along, 0), 1);
    return hypot(from.x + t * dx - sample.x, from.y + t * dy - sample.y);
}

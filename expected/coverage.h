/* Where samples lie, and which of them a point or a line covers. */
#pragma once

#include "expected/registry.h"

struct point {
    double x, y;
};

struct interval {
    double low, high;
};

enum cover { UNCOVERED, MAYBE_COVERED, COVERED };

/* For 1 to 16 samples, on a device with standardSampleLocations. */
struct point standard_sample_location(uint32_t samples, uint32_t index);

/* The point sizes or line widths that a device may use when asked for `requested`: it clamps to its
 * range and takes the nearest that it supports. */
struct interval supported_size(double requested, const float range[2], double granularity);

/* Whether a band of that width, give or take `margin` on each side, holds a sample at this distance
 * from its middle. */
enum cover band_covers(struct interval width, double distance, double margin);

enum cover square_covers(struct point centre, struct interval size, struct point sample,
                         double margin);

double distance_to_segment(struct point from, struct point to, struct point sample);

/* tessellationShader, tessellationIsolines and tessellationPointMode: what the tessellator makes of
 * each patch's levels. */
#include "expected/tessellation.h"

#include "cases/stages/relay.h"

#define LOG_ENTRIES 32768
#define COLUMNS 4
/* Tessellators commonly work in 16-bit fixed point, and add up the error along an edge. */
#define TOLERANCE 0.002

/* These are drawn, so they make no slivers, and their isolines fall on whole pixels. */
#define MODEST_PATCHES 12
static const struct levels patches[] = {
    {{1, 1, 1, 1}, {1, 1}},       {{2, 4, 6, 8}, {4, 6}},
    {{3, 5, 7, 9}, {5, 3}},       {{4.25F, 2.5F, 3.5F, 5.75F}, {3.5F, 4.5F}},
    {{0, 3, 3, 3}, {3, 3}},       {{3, -1, 3, 3}, {3, 3}},
    {{3, 3, 0, 3}, {3, 3}},       {{5, 3, 3, -0.0F}, {3, 3}},
    {{1, 1, 1, 1}, {3, 2}},       {{0.5F, 0.001F, 1, 0.25F}, {-3, 0}},
    {{6, 1, 2, 1}, {2, 2}},       {{2, 3.5F, 4.25F, 2.5F}, {2, 7}},
    {{2, 1, 1, 1}, {1, 1}},       {{3, 4, 5, 6}, {-1, 3}},
    {{1e6F, 3, 4, 5}, {3, 3}},    {{2, 1e6F, 17, 33}, {4, 4}},
    {{3, 3, 64, 63}, {13, 1e6F}},
};

static struct tessellator tessellator(struct test *t)
{
    return (struct tessellator){(enum domain)param(t, "domain"), (enum spacing)param(t, "spacing"),
                                t->limits->maxTessellationGenerationLevel};
}

#define ADD_UP .state.blend = {{true, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE}}

struct run {
    const struct levels *levels;
    uint32_t count, cell;
    const char *mode;
    struct buffer *log;
    const VkTessellationDomainOrigin *origin;
    bool dynamic_origin;
};

static void chain_origin(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *origin)
{
    VkPipelineTessellationDomainOriginStateCreateInfo *state =
        NEW(t, VkPipelineTessellationDomainOriginStateCreateInfo, 1);
    state->sType = VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_DOMAIN_ORIGIN_STATE_CREATE_INFO;
    state->domainOrigin = *(const VkTessellationDomainOrigin *)origin;
    ((VkPipelineTessellationStateCreateInfo *)info->pTessellationState)->pNext = state;
}

/* Red counts the fragments that face the front, and green the others. */
static const struct picture *draw_patches(struct test *t, struct run run)
{
    const uint32_t rows = (run.count + COLUMNS - 1) / COLUMNS;
    const struct descriptor descriptors[] = {
        input_data(t, run.levels, run.count * sizeof *run.levels), storage_buffer(run.log)};
    struct pass *pass = pass_create(t, .width = COLUMNS * run.cell, .height = rows * run.cell,
                                    .color = {{VK_FORMAT_R16G16B16A16_SFLOAT}});
    pass_begin(t, pass);
    if (run.dynamic_origin)
        t->vk->CmdSetTessellationDomainOriginEXT(t->cmd, *run.origin);
    draw(t,
         pipeline_create(
             t, .pass = pass, .vertex = "stages/indices.vert", .tess_control = "stages/levels.tesc",
             .tess_evaluation =
                 test_format(t, "stages/domain.%s.%s_spacing.%s.tese", param_name(t, "domain"),
                             param_name(t, "spacing"), run.mode),
             .fragment = "stages/facing.frag", .push = WORDS(COLUMNS, rows, run.cell),
             .bindings = bindings_from_array(t, descriptors, run.log ? 2 : 1), ADD_UP,
             .state.patch_size = 1, .adjust_data = run.origin,
             .adjust = run.origin && !run.dynamic_origin ? chain_origin : NULL,
             .state.dynamic = {run.dynamic_origin ? VK_DYNAMIC_STATE_TESSELLATION_DOMAIN_ORIGIN_EXT
                                                  : 0}),
         run.count);
    pass_end(t, pass);
    return image_read(t, pass->color[0]);
}

static void model_cell(struct reference *reference, struct tessellator tessellator,
                       const struct run *run, uint32_t patch, bool front)
{
    const uint32_t left = patch % COLUMNS * run->cell + 2, top = patch / COLUMNS * run->cell + 2;
    const double size = run->cell - 4;
    const struct point corners[] = {
        {left, top + 0.5}, {left + size, top + 0.5}, {left, top + 0.5 + size}};
    const struct texel_range once = texel_exactly(TEXEL(front, !front));
    if (tessellator.domain == TRIANGLES) {
        paint(reference, 0, corners, 3, once);
    } else if (tessellator.domain == QUADS) {
        const uint32_t side = run->cell - 4;
        reference_fill(reference, (VkRect2D){{(int)left, (int)top}, {side, side + 1}}, 0,
                       texel_anything());
        reference_fill(reference, (VkRect2D){{(int)left, (int)top + 1}, {side, side - 1}}, 0, once);
    } else {
        /* Two segments may both cover the pixel where they meet. */
        const uint32_t lines =
            subdivide(EQUAL, tessellator.max_level, run->levels[patch].outer[0]).segments;
        for (uint32_t i = 0; i < lines; i++) {
            const double y = top + 0.5 + size * i / lines;
            paint(reference, 0, (struct point[]){{left, y}, {left + size, y}}, 2,
                  (struct texel_range){TEXEL(1), TEXEL(2)});
        }
    }
}

static void expect_covered(struct test *t, struct run run, bool front)
{
    const struct picture *picture = draw_patches(t, run);
    struct reference *reference = blank_reference(t, picture);
    for (uint32_t patch = 0; patch < run.count; patch++)
        if (!patch_is_discarded(tessellator(t).domain, &run.levels[patch]))
            model_cell(reference, tessellator(t), &run, patch, front);
    expect_picture(t, picture, reference,
                   "a patch in each cell of %u pixels; red counts front faces, green back faces",
                   run.cell);
}

static void covers_once(struct test *t)
{
    expect_covered(t, (struct run){patches, MODEST_PATCHES, 64, param_name(t, "winding")},
                   param(t, "winding"));
}

static void origin_decides_winding(struct test *t)
{
    const VkTessellationDomainOrigin origin = (VkTessellationDomainOrigin)param(t, "origin");
    expect_covered(t,
                   (struct run){patches, COLUMNS, 32, param_name(t, "winding"), .origin = &origin,
                                .dynamic_origin = param_data(t, "origin")},
                   param(t, "winding") != (origin == VK_TESSELLATION_DOMAIN_ORIGIN_LOWER_LEFT));
}

/* Drivers take short cuts where a whole group of patches has levels of 0, or of 1. */
static void uniform_runs(struct test *t)
{
    struct levels levels[512];
    for (uint32_t i = 0; i < LENGTH(levels); i++) {
        const bool discarded = i < 384 ? i / 128 == 1 : scramble(i) % 2;
        levels[i] = discarded ? (struct levels){0} : patches[i < 300 ? 0 : i % 2];
    }
    expect_covered(t, (struct run){levels, LENGTH(levels), 8, "ccw"}, true);
}

struct log {
    uint32_t count, padding[3];
    struct entry {
        float u, v, w, patch;
    } entries[LOG_ENTRIES];
};

static bool holds(const struct patch_vertices *vertices, struct point point, double tolerance)
{
    for (uint32_t i = 0; i < vertices->count; i++)
        if (fabs(vertices->points[i].x - point.x) <= tolerance &&
            fabs(vertices->points[i].y - point.y) <= tolerance)
            return true;
    return false;
}

/* The shader may run more than once for a vertex. */
static struct patch_vertices distinct_vertices(struct test *t, const struct log *log,
                                               uint32_t patch)
{
    struct patch_vertices seen = {.points = NEW(t, struct point, log->count + 1)};
    for (const struct entry *e = log->entries; e < log->entries + log->count; e++) {
        if (e->patch != (float)patch || holds(&seen, (struct point){e->u, e->v}, TOLERANCE / 8))
            continue;
        seen.points[seen.count++] = (struct point){e->u, e->v};
        const double w = param(t, "domain") == TRIANGLES ? 1.0 - e->u - e->v : 0;
        expect(t, e->u >= 0 && e->u <= 1 && e->v >= 0 && e->v <= 1 && fabs(e->w - w) <= TOLERANCE,
               "TessCoord (%g, %g, %g) is outside the domain", e->u, e->v, e->w);
    }
    return seen;
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void expect_edge(struct test *t, const struct patch_vertices *seen, uint32_t edge,
                        float level)
{
    const struct tessellator how = tessellator(t);
    const struct subdivision expected = subdivide(how.spacing, how.max_level, level);
    double *positions = NEW(t, double, seen->count + 1);
    uint32_t count = 0;
    for (const struct point *p = seen->points; p < seen->points + seen->count; p++) {
        const double away[] = {p->x, p->y, 1 - p->x - (how.domain == QUADS ? 0 : p->y), 1 - p->y};
        if (fabs(away[edge]) < TOLERANCE / 8)
            positions[count++] = edge % 2 ? p->x : p->y;
    }
    qsort(positions, count, sizeof *positions, ascending);
    if (expect_equal(t, count, expected.segments + 1, "the vertices on outer edge %u", edge))
        expect(t, edge_is_allowed(expected, positions, TOLERANCE),
               "the %u segments of outer edge %u have lengths that the spacing does not allow",
               expected.segments, edge);
}

static void expect_patch(struct test *t, const struct patch_vertices *seen,
                         const struct patch_vertices *expected, const struct levels *levels)
{
    const enum domain domain = tessellator(t).domain;
    if (expected->may_coincide) {
        expect_between(t, seen->count, 3, expected->count, "the number of distinct vertices");
        return;
    }
    if (!expect_equal(t, seen->count, expected->count, "the number of distinct vertices") ||
        !seen->count)
        return;
    for (uint32_t i = 0; expected->evenly_spaced && i < expected->count; i++)
        expect(t, holds(seen, expected->points[i], TOLERANCE), "no vertex lies at (%g, %g)",
               expected->points[i].x, expected->points[i].y);
    for (uint32_t edge = 0; edge < (domain == QUADS ? 4U : 3U); edge++)
        if (domain != ISOLINES || edge == 1)
            expect_edge(t, seen, edge, levels->outer[edge]);
}

static void release(struct test *t, void *memory)
{
    (void)t;
    free(memory);
}

static void vertices(struct test *t)
{
    const bool points = strcmp(t->test_case->root, "tessellationPointMode") == 0;
    struct buffer *buffer =
        buffer_create(t, .size = sizeof(struct log), .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    buffer_write(t, buffer, 0, &(uint32_t){0}, sizeof(uint32_t));
    const struct picture *picture = draw_patches(
        t, (struct run){patches, LENGTH(patches), 1, points ? "points" : "log", buffer});
    const struct log *log = buffer_read(t, buffer);
    if (log->count == POISON)
        test_fail(t, "the count of evaluated vertices was never written");
    if (log->count > LOG_ENTRIES)
        test_skip(t, "not tested: %u evaluations do not fit the log", log->count);

    for (uint32_t i = 0; i < LENGTH(patches); i++) {
        const float *outer = patches[i].outer, *inner = patches[i].inner;
        test_doing(t, "outer levels %g, %g, %g, %g and inner levels %g, %g", outer[0], outer[1],
                   outer[2], outer[3], inner[0], inner[1]);
        const struct patch_vertices expected = tessellate(tessellator(t), &patches[i]);
        test_defer(t, release, expected.points);
        const struct patch_vertices seen = distinct_vertices(t, log, i);
        expect_patch(t, &seen, &expected, &patches[i]);
        if (points && expected.count <= 2048) /* as far as half floats count */
            expect_between(t, picture->texels[i].v[0],
                           expected.may_coincide ? seen.count : expected.count, expected.count,
                           "the number of points drawn");
    }
}

static void modes_in_control_stage(struct test *t)
{
    const bool front = param(t, "winding");
    struct pass *pass =
        pass_create(t, .width = CELL, .height = CELL, .color = {{VK_FORMAT_R16G16B16A16_SFLOAT}});
    pass_begin(t, pass);
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "stages/indices.vert",
                         .tess_control = front ? "stages/modes.tesc.Ccw" : "stages/modes.tesc.Cw",
                         .tess_evaluation = "stages/modeless.tese",
                         .fragment = "stages/facing.frag", .state.patch_size = 1, ADD_UP),
         1);
    pass_end(t, pass);
    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = blank_reference(t, picture);
    reference_fill(reference, (VkRect2D){{CELL / 2, CELL / 2}, {CELL, CELL}}, 0,
                   texel_exactly(TEXEL(front, !front)));
    expect_picture(t, picture, reference, "a quad; red counts front faces, green back faces");
}

static const struct variant areas[] = {{"triangles", TRIANGLES}, {"quads", QUADS}, {0}};
static const struct variant isolines[] = {{"isolines", ISOLINES, "tessellationShader"}, {0}};
static const struct variant domains[] = {{"triangles", TRIANGLES},
                                         {"quads", QUADS},
                                         {"isolines", ISOLINES, "tessellationIsolines"},
                                         {0}};
static const struct variant spacings[] = {{"equal", EQUAL},
                                          {"fractional_even", FRACTIONAL_EVEN},
                                          {"fractional_odd", FRACTIONAL_ODD},
                                          {0}};
static const struct variant equal[] = {{"equal", EQUAL}, {0}};
static const struct variant windings[] = {{"cw", false}, {"ccw", true}, {0}};
static const struct variant any_winding[] = {{"cw", true}, {0}};
static const struct variant origins[] = {
    {"upper_left", VK_TESSELLATION_DOMAIN_ORIGIN_UPPER_LEFT, "VK_KHR_maintenance2"},
    {"lower_left", VK_TESSELLATION_DOMAIN_ORIGIN_LOWER_LEFT, "VK_KHR_maintenance2"},
    {"dynamic", VK_TESSELLATION_DOMAIN_ORIGIN_LOWER_LEFT,
     "VK_KHR_maintenance2 extendedDynamicState3TessellationDomainOrigin", "dynamic"},
    {0},
};

CASE("tessellationShader.vertices.{domain}.{spacing}", vertices,
     .rule = "tessellation-tessellator-spacing", .needs = "vertexPipelineStoresAndAtomics",
     .axes = {{"domain", areas}, {"spacing", spacings}});
CASE("tessellationShader.coverage.{domain}.{spacing}.{winding}", covers_once,
     .rule = "tessellation-vertex-winding-order",
     .axes = {{"domain", areas}, {"spacing", spacings}, {"winding", windings}});
CASE("tessellationShader.origin.{origin}.{domain}.{winding}", origin_decides_winding,
     .rule = "tessellation-vertex-winding-order",
     .axes = {{"origin", origins}, {"domain", areas}, {"spacing", equal}, {"winding", windings}});
CASE("tessellationShader.uniform_levels.{domain}", uniform_runs, .rule = "tessellation",
     .axes = {{"domain", areas}, {"spacing", equal}});
CASE("tessellationShader.modes_in_control.{winding}", modes_in_control_stage,
     .rule = "tessellation", .axes = {{"winding", windings}});
CASE("tessellationIsolines.vertices.{spacing}", vertices,
     .rule = "tessellation-isoline-tessellation", .needs = "vertexPipelineStoresAndAtomics",
     .axes = {{"domain", isolines}, {"spacing", spacings}});
CASE("tessellationIsolines.lines.{spacing}", covers_once,
     .rule = "tessellation-isoline-tessellation",
     .axes = {{"domain", isolines}, {"spacing", spacings}, {"winding", any_winding}});
CASE("tessellationPointMode.points.{domain}.{spacing}", vertices, .rule = "tessellation-point-mode",
     .needs = "tessellationShader vertexPipelineStoresAndAtomics",
     .axes = {{"domain", domains}, {"spacing", spacings}});

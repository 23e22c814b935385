#include "cases/robustness/texel_access.h"

const struct variant reading_accesses[] = {{"fetch", FETCH}, {"load", LOAD}, {0}};
const struct variant writing_accesses[] = {{"store", STORE}, {"atomic", ATOMIC}, {0}};
const struct variant texel_formats[] = {
    {"r32ui", VK_FORMAT_R32_UINT},
    {"rg32f", VK_FORMAT_R32G32_SFLOAT},
    {"rgba32f", VK_FORMAT_R32G32B32A32_SFLOAT},
    {"rgba8i", VK_FORMAT_R8G8B8A8_SINT},
    {0},
};

bool format_is_covered(const struct test_case *test_case, bool on_chosen_dimension)
{
    return case_variant(test_case, "format")->value == VK_FORMAT_R32_UINT ||
           (on_chosen_dimension && case_variant(test_case, "access")->value != ATOMIC &&
            case_variant(test_case, "stage")->value == VK_SHADER_STAGE_COMPUTE_BIT);
}

const struct api_format *case_format(struct test *t)
{
    return format_find((VkFormat)param(t, "format"));
}

uint32_t shader_bits(const struct api_format *format, double value)
{
    return format->components[0].numeric == NUMERIC_SFLOAT ? float_bits((float)value)
                                                           : (uint32_t)(int64_t)value;
}

const struct uvec4 *access_texels(struct test *t, const char *access, const char *dimension,
                                  enum resource_class resources, struct descriptor resource,
                                  const struct uvec4 *requests, uint32_t count)
{
    const char *shader =
        test_format(t, "%s/%s.%s.%s.%s", shader_folder(t),
                    param(t, "format") == VK_FORMAT_R32_UINT ? "texels" : "texel_formats", access,
                    dimension, param_name(t, "format"));
    struct pipeline_desc *desc =
        PIPELINE_DESC(.bindings = bind_resource(
                          t, (struct bytes){requests, count * sizeof *requests}, resource));
    protect(t, resources, desc);
    const struct uvec4 *results =
        probe_described(t, (VkShaderStageFlagBits)param(t, "stage"), shader, count, desc);

    if (strcmp(access, "load") != 0 && param(t, "access") >= STORE && reads_after_null_write(t)) {
        const struct uvec4 *after =
            access_texels(t, "load", dimension, resources, resource, &(struct uvec4){0}, 1);
        expect_equal(t, after->v[0], 0, "the first texel, read after the writes,");
    }
    return results;
}

void expect_null_texel(struct test *t, const struct uvec4 *actual, const char *what)
{
    /* Editions up to 1.4.309 let a storage format without alpha give 1 here. */
    const bool once_allowed = param(t, "access") == LOAD && case_format(t)->component_count < 4 &&
                              actual->v[3] == shader_bits(case_format(t), 1);
    if (once_allowed)
        test_warn(t, "alpha of %s is 1; current editions require 0", what);
    expect_words(t, actual->v, (uint32_t[4]){0}, once_allowed ? 3 : 4, "%s", what);
}

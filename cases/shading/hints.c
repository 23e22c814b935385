/* Hints to the compiler change no result, even where an expectation is wrong. */
#include "framework/vkfeat.h"

static void change_nothing(struct test *t)
{
    const uint32_t values[] = {7, 0, 1, 2, 6, 8, 99, 100, 101, 65536, 1U << 31, UINT32_MAX};
    const struct uvec4 *results =
        probe(t, param(t, "stage"), "shading/expect", LENGTH(values),
              .bindings = bindings_create(t, input_data(t, values, sizeof values)));
    for (size_t i = 0; i < LENGTH(values); i++) {
        const uint32_t v = values[i], expected[] = {v, MIN(v, 100), 7 * v + 10, v % 4};
        expect_words(t, results[i].v, expected, 4, "the results for %u", v);
    }
}

CASE("shaderExpectAssume.values.{stage}", change_nothing, .rule = "features-shaderExpectAssume",
     .axes = {{"stage", main_stages}});

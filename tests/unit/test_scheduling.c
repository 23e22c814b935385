/* The order of cases, and what several runs of one add up to. */
#include <string.h>

#include "runner/execute/attempts.h"
#include "runner/execute/schedule.h"
#include "tests/unit/unit.h"

static const struct case_family family;
static const struct test_case cases[] = {{"a.0", "a", "x", &family}, {"a.1", "a", "y", &family},
                                         {"a.2", "a", "x", &family}, {"a.3", "a", "x", &family},
                                         {"a.4", "a", "x", &family}, {"a.5", "a", "x", &family},
                                         {"b.0", "b", "y", &family}, {"c.0", "c", "x", &family}};
static const struct test_case *const selected[] = {&cases[0], &cases[1], &cases[2], &cases[3],
                                                   &cases[4], &cases[5], &cases[6], &cases[7]};

UNIT_TEST(a_worker_stays_on_its_group_and_then_takes_the_far_half_of_another)
{
    static const struct {
        unsigned worker;
        const char *name;
    } turns[] = {{0, "a.0"}, {1, "a.1"}, {1, "b.0"}, {0, "a.2"},
                 {1, "a.5"}, {0, "a.3"}, {1, "c.0"}, {1, "a.4"}};
    struct schedule *schedule = schedule_create(selected, LENGTH(selected), 2);
    for (size_t i = 0; i < LENGTH(turns); i++)
        assert_string_equal(schedule_next(schedule, turns[i].worker)->name, turns[i].name);
    assert_null(schedule_next(schedule, 0));
    schedule_free(schedule);
}

UNIT_TEST(samples_visit_each_root_and_no_case_is_handed_out_twice)
{
    struct schedule *schedule = schedule_create(selected, LENGTH(selected), 3);
    unsigned seen = 0;
    for (unsigned turn = 0; turn < LENGTH(selected); turn++) {
        const struct test_case *next =
            turn < 3 ? schedule_sample(schedule) : schedule_next(schedule, turn % 3);
        if (turn < 3)
            assert_int_equal(*next->root, 'a' + turn);
        seen |= 1u << (next - cases);
    }
    assert_int_equal(seen, 0xff);
    assert_null(schedule_sample(schedule));
    schedule_free(schedule);
}

UNIT_TEST(a_rerun_makes_a_flake_only_if_it_goes_as_expected)
{
    static const struct {
        enum status baseline, runs[2], conclusion;
    } rows[] = {
        {STATUS_PASS, {STATUS_FAIL, STATUS_FAIL}, STATUS_FAIL},
        {STATUS_PASS, {STATUS_FAIL, STATUS_PASS}, STATUS_FLAKE},
        {STATUS_PASS, {STATUS_FAIL, STATUS_CRASH}, STATUS_FAIL},
        {STATUS_PASS, {STATUS_FAIL, STATUS_SKIP}, STATUS_FAIL},
        {STATUS_PASS, {STATUS_CRASH, STATUS_SKIP}, STATUS_FLAKE},
        {STATUS_FAIL, {STATUS_PASS, STATUS_FAIL}, STATUS_FLAKE},
        {STATUS_FAIL, {STATUS_PASS, STATUS_PASS}, STATUS_PASS},
    };
    for (size_t i = 0; i < LENGTH(rows); i++) {
        struct attempts attempts = {.wanted = 1, .rerun = true};
        for (int run = 0; run < 2; run++) {
            struct result result = result_make(cases, rows[i].runs[run], "");
            result.baseline = rows[i].baseline;
            assert_int_equal(attempts_add(&attempts, result),
                             run ? ATTEMPTS_DONE : ATTEMPT_IN_FRESH_WORKER);
        }
        struct result result = attempts_conclude(&attempts);
        assert_int_equal(result.status, rows[i].conclusion);
        result_free(&result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_worker_stays_on_its_group_and_then_takes_the_far_half_of_another),
        cmocka_unit_test(samples_visit_each_root_and_no_case_is_handed_out_twice),
        cmocka_unit_test(a_rerun_makes_a_flake_only_if_it_goes_as_expected),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Seeded property tests of the runner's file readers. */
#include <ctype.h>
#include <regex.h>

#include "runner/messages.h"
#include "runner/os/files.h"
#include "tests/runner/readers.h"
#include "tests/unit/unit.h"

static uint64_t seed = 20240229;

static size_t random_below(size_t limit)
{
    seed = seed * 6364136223846793005u + 1442695040888963407u;
    return (size_t)(seed >> 33) % limit;
}

#define ANY_OF(...)                                                                                \
    ((const char *[]){__VA_ARGS__})[random_below(LENGTH(((const char *[]){__VA_ARGS__})))]

static void append_field(struct text *text, const char *field)
{
    const char *quote = ANY_OF("", "\"", "'");
    text_append(text, "%s%s", ANY_OF("", " ", "\t "), quote);
    for (; *field; field++)
        text_append(text, "%c", random_below(2) ? toupper(*field) : tolower(*field));
    text_append(text, "%s%s", quote, ANY_OF("", "  "));
}

static struct text encode(const struct text *ascii)
{
    struct text bytes = {0};
    size_t width = (size_t)1 << random_below(3), low_byte = random_below(2) ? 0 : width - 1;
    if (random_below(2) && width == 1) {
        text_append(&bytes, "\xef\xbb\xbf");
    } else if (random_below(2) && width > 1) {
        uint8_t mark[4] = {0};
        mark[low_byte] = 0xff;
        mark[low_byte ? low_byte - 1 : 1] = 0xfe;
        text_append_bytes(&bytes, mark, width);
    }
    for (size_t i = 0; i < ascii->length; i++) {
        char unit[4] = {0};
        unit[low_byte] = ascii->data[i];
        text_append_bytes(&bytes, unit, width);
    }
    return bytes;
}

UNIT_TEST(a_baseline_means_the_same_however_it_is_saved)
{
    static const char *const names[] = {"a.b", "multiDrawIndirect.stride-4", "x_1.Y"};
    for (int round = 0; round < 3000; round++) {
        struct text text = {0}, error = {0};
        enum status statuses[LENGTH(names)];
        for (size_t i = 0; i < LENGTH(names); i++) {
            const char *end = ANY_OF("\n", "\r\n", "\r");
            statuses[i] = (enum status)(STATUS_FAIL + random_below(3));
            text_append(&text, "%s%s", ANY_OF("", " ", "# a.b,Crash", ",,", " \"# note\""), end);
            append_field(&text, names[i]);
            text_append(&text, "%s", ANY_OF(",", ";", "\t"));
            append_field(&text, baseline_word(statuses[i]));
            text_append(&text, "%s%s", ANY_OF("", ",0.25", ",,", " # why"),
                        i + 1 < LENGTH(names) || random_below(2) ? end : "");
        }
        struct text bytes = encode(&text);
        struct baseline baseline = {0};
        if (!list_file_parse("f", bytes.data, bytes.length, baseline_add_line, &baseline, &error))
            fail_msg("%s in:\n%s", error.data, text.data);
        assert_int_equal(json_object_size(baseline.entries), LENGTH(names));
        for (size_t i = 0; i < LENGTH(names); i++)
            assert_int_equal(baseline_status(&baseline, names[i]), statuses[i]);
        baseline_free(&baseline);
        text_free(&bytes);
        text_free(&text);
    }
}

/* The shortcut that spares calls of regexec must never change an answer. */
UNIT_TEST(patterns_agree_with_the_c_library)
{
    int matches = 0;
    for (int round = 0; round < 3000; round++) {
        struct text source = {0}, name = {0}, error = {0};
        for (size_t i = random_below(4) + 1; i > 0; i--)
            text_append(&source, "%s%s",
                        ANY_OF("a", "B", "ab", ".", "\\.", "[ab]", "(a|bb)", "a|b"),
                        ANY_OF("", "", "", "*", "?", "+", "{0,1}"));
        for (size_t i = random_below(6) + 1; i > 0; i--)
            text_append(&name, "%s", ANY_OF("a", "A", "b", "."));
        struct patterns patterns = {0};
        regex_t reference;
        assert_true(
            list_file_parse("f", source.data, source.length, patterns_add_line, &patterns, &error));
        assert_int_equal(regcomp(&reference, source.data, REG_EXTENDED | REG_ICASE | REG_NOSUB), 0);
        bool expected = regexec(&reference, name.data, 0, NULL, 0) == 0;
        if ((patterns_match(&patterns, name.data) != NULL) != expected)
            fail_msg("%s on %s", source.data, name.data);
        matches += expected;
        regfree(&reference);
        patterns_free(&patterns);
        text_free(&source);
        text_free(&name);
    }
    assert_in_range(matches, 500, 2500);
}

static struct text read_sample(const char *name)
{
    struct text path = {0}, content = {0};
    text_append(&path, "%s/tests/runner/samples/%s", SOURCE_DIR, name);
    assert_true(file_read(path.data, 4096, &content));
    text_free(&path);
    return content;
}

UNIT_TEST(damaged_files_are_read_or_refused_by_name)
{
    static const char *const names[] = {"baseline.csv", "caselist.txt", "skips.txt",
                                        "results.jsonl"};
    for (size_t i = 0; i < LENGTH(names); i++) {
        struct text sample = read_sample(names[i]);
        int accepted = 0, rounds = 3000;
        assert_true(feed_readers(sample.data, sample.length));
        for (int round = 0; round < rounds; round++) {
            char *bytes = must_copy_string(sample.data);
            for (size_t changes = random_below(3) + 1; changes > 0; changes--)
                bytes[random_below(sample.length)] = random_below(2)
                                                         ? (char)random_below(256)
                                                         : sample.data[random_below(sample.length)];
            size_t size = random_below(4) ? sample.length : random_below(sample.length);
            accepted += feed_readers(bytes, size) > 0;
            free(bytes);
        }
        assert_in_range(accepted, 50, rounds - 50);
        text_free(&sample);
    }
}

UNIT_TEST(a_results_file_cut_anywhere_keeps_its_whole_lines)
{
    struct text sample = read_sample("results.jsonl"), error = {0};
    size_t whole_lines = 0;
    for (size_t size = 1; size < sample.length; size++) {
        struct record record;
        whole_lines += sample.data[size] == '\n';
        assert_int_equal(results_file_parse("f", sample.data, size, &record, &error),
                         whole_lines > 0);
        if (whole_lines)
            assert_int_equal(record.runs->count, whole_lines - 1);
        record_free(&record);
    }
    text_free(&sample);
    text_free(&error);
}

UNIT_TEST(an_image_cannot_lead_out_of_its_folder)
{
    static const char *const paths[] = {"images/../x.png", "/x.png", "x.png", "images/x.txt"};
    for (size_t i = 0; i < LENGTH(paths); i++) {
        struct result result;
        json_t *object = json_pack("{ss ss si ss s[s]}", "name", "a.b", "status", "fail", "seconds",
                                   0, "message", "", "images", paths[i]);
        assert_non_null(result_from_json(&result, object));
        json_decref(object);
    }
}

UNIT_TEST(any_bytes_become_text_that_stays_as_it_is)
{
    for (int round = 0; round < 20000; round++) {
        char bytes[8] = {0};
        for (size_t i = 0; i + 1 < sizeof bytes; i++)
            bytes[i] = (char)random_below(256);
        char *once = printable_line(bytes), *twice = printable_line(once);
        json_t *valid_utf8 = json_string(once);
        assert_non_null(valid_utf8);
        assert_null(strpbrk(once, "\x1b\r\n\a\b\x7f"));
        assert_string_equal(once, twice);
        json_decref(valid_utf8);
        free(once);
        free(twice);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_baseline_means_the_same_however_it_is_saved),
        cmocka_unit_test(patterns_agree_with_the_c_library),
        cmocka_unit_test(damaged_files_are_read_or_refused_by_name),
        cmocka_unit_test(a_results_file_cut_anywhere_keeps_its_whole_lines),
        cmocka_unit_test(an_image_cannot_lead_out_of_its_folder),
        cmocka_unit_test(any_bytes_become_text_that_stays_as_it_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

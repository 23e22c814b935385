/* Prints "FORMAT place BIT..." for what the first device advertises of the core's feature bits. */
#include <stdio.h>

#include "cases/formats/ledger.h"
#include "framework/session.h"

static void print_bits(struct test *t)
{
    for (uint32_t i = 0; i < api_format_count; i++)
        for (enum place place = 0; place < PLACE_COUNT; place++)
            printf("%s %s%s\n", api_formats[i].name, place_names[place],
                   core_bit_names(t, advertised_bits(t, &api_formats[i], place)));
    expect(t, fflush(stdout) == 0, "cannot write the list");
}
CASE("formats.listed", print_bits, .rule = "formats-properties", .no_device = true);

int main(void)
{
    struct text error = {0};
    struct session *session = session_open(&(struct session_options){0}, &error);
    if (!session) {
        fprintf(stderr, "%s\n", text_string(&error));
        return 2;
    }
    struct outcome outcome = {0};
    session_select_device(session, 0);
    session_run(session, case_find("formats.listed"), &outcome);
    fputs(text_string(&outcome.message), stderr);
    text_free(&outcome.message);
    session_close(session);
    return outcome.status != STATUS_PASS;
}

#include "framework/commands.h"

#include <string.h>

#include "framework/state.h"

static void command_not_enabled(void)
{
    test_error(running_test(), "the case called a command that its needs do not enable");
}

static void command_withheld(void)
{
    test_fail(running_test(), "the driver returned NULL for a command that this case needs, though "
                              "the version or extension that provides it is enabled");
}

void commands_load(struct commands *commands, enum command_level level,
                   const struct command_source *source)
{
    PFN_vkVoidFunction function = command_not_enabled;
    for (uint32_t i = 0; i < command_spelling_count; i++) {
        const struct command_spelling *spelling = &command_spellings[i];
        if (spelling->level != level)
            continue;
        if (i == 0 || spelling->offset != spelling[-1].offset)
            function = command_not_enabled;
        if (function == command_not_enabled &&
            condition_holds(spelling->provider, source->term_holds, source->context)) {
            function = source->look_up(source->context, spelling->name);
            function = function ? function : command_withheld;
        }
        memcpy((char *)commands + spelling->offset, &function, sizeof function);
    }
}

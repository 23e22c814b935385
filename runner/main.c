#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "runner/commands/commands.h"
#include "runner/execute/devices.h"

static void list_devices(const struct options *options)
{
    struct survey *survey =
        survey_devices(options, &(struct session_options){.validate = options->validate}, NULL);
    struct text text = {0};
    describe_devices(survey->devices, survey->device_count, &text);
    puts(text_string(&text));
    text_free(&text);
    free(survey);
}

static enum exit_code dispatch(const struct options *options)
{
    static enum exit_code (*const commands[])(const struct options *) = {
        [COMMAND_RUN] = command_run,
        [COMMAND_MERGE] = command_merge,
        [COMMAND_DIFF] = command_diff,
        [COMMAND_COVERAGE] = command_coverage};
    if (options->help)
        options_print_help(stdout);
    else if (options->version)
        printf("vkfeat %s (Vulkan headers 1.%u.%u)\n", VKFEAT_VERSION,
               VK_API_VERSION_MINOR(VK_HEADER_VERSION_COMPLETE), VK_HEADER_VERSION);
    else if (options->list_devices)
        list_devices(options);
    else
        return commands[options->command](options);
    return EXIT_AS_EXPECTED;
}

int main(int argc, char **argv)
{
    struct options options;
    options_parse(&options, argc, argv);
    enum exit_code code = dispatch(&options);
    /* A list that was cut short must not pass for the whole. A run has its reports. */
    if ((fflush(stdout) || ferror(stdout)) && options.list)
        refuse("cannot write to standard output: %s", strerror(errno));
    options_free(&options);
    return (int)code;
}

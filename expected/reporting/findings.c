#include "expected/reporting/findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "expected/reporting/formula.h"

bool findings_grade(struct findings *findings, enum severity severity, bool holds, const char *rule,
                    const char *complaint, ...)
{
    findings->checks++;
    if (holds)
        return true;

    char message[2048];
    message[0] = '\0';
    if (findings->describe)
        findings->describe(findings->subject, message, sizeof message);
    size_t used = strlen(message);
    va_list arguments;
    va_start(arguments, complaint);
    vsnprintf(message + used, sizeof message - used, complaint, arguments);
    va_end(arguments);

    ++*(severity == SEVERITY_FAILURE ? &findings->failures : &findings->warnings);
    findings->report(findings->context, severity, rule, message);
    return false;
}

enum severity table_severity(const struct snapshot *snapshot, bool doubtful)
{
    bool binding = !doubtful && snapshot_has_queue(snapshot, VK_QUEUE_GRAPHICS_BIT);
    return binding ? SEVERITY_FAILURE : SEVERITY_WARNING;
}

bool snapshot_has_queue(const struct snapshot *snapshot, VkQueueFlags flags)
{
    for (uint32_t i = 0; i < snapshot->queue_family_count; i++)
        if (snapshot->queue_families[i].queueFlags & flags)
            return true;
    return false;
}

bool conformance_is_below(const struct snapshot *snapshot, int major, int minor, int subminor)
{
    const VkPhysicalDeviceDriverProperties *driver =
        snapshot_properties(snapshot, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES);
    if (!driver)
        return true;
    VkConformanceVersion claimed = driver->conformanceVersion;
    return (claimed.major << 16 | claimed.minor << 8 | claimed.subminor) <
           (major << 16 | minor << 8 | subminor);
}

void phrase_append(struct phrase *phrase, const char *format, ...)
{
    size_t used = strlen(phrase->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase->text + used, sizeof phrase->text - used, format, arguments);
    va_end(arguments);
}

struct phrase flag_names(const char *bits_type, uint64_t flags)
{
    struct phrase names = {""};
    for (uint64_t rest = flags; rest; rest &= rest - 1) {
        uint64_t bit = rest & ~(rest - 1);
        const char *name = enum_name(bits_type, (int64_t)bit);
        phrase_append(&names, "%s", rest == flags ? "" : " | ");
        if (strcmp(name, "unknown") == 0)
            phrase_append(&names, "0x%llx", (unsigned long long)bit);
        else
            phrase_append(&names, "%s", name);
    }
    return flags ? names : (struct phrase){"0"};
}

struct phrase condition_words(const char *condition)
{
    struct phrase words = {""};
    char term[VK_MAX_EXTENSION_NAME_SIZE];
    while (next_token(&condition, ",+", term, sizeof term)) {
        if (version_of_term(term))
            phrase_append(&words, "Vulkan 1.%u", VK_API_VERSION_MINOR(version_of_term(term)));
        else
            phrase_append(&words, "%s%s", *term == '!' ? "no " : "", term + (*term == '!'));
        if (*condition)
            phrase_append(&words, "%s", *condition == '+' ? " and " : " or ");
    }
    return words;
}

struct phrase condition_reason(const struct snapshot *snapshot, const char *condition)
{
    char alternative[512];
    while (next_token(&condition, ",", alternative, sizeof alternative))
        if (formula_holds(snapshot, alternative))
            return condition_words(alternative);
    return condition_words("VK_VERSION_1_0");
}

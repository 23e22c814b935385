#include "framework/test.h"

#include <stdlib.h>

#include "framework/state.h"

/* Further failures and warnings of a case are counted, but not spelled out. */
#define MAX_REPORTED 6

static struct test *current;

struct test *running_test(void)
{
    if (!current)
        abort();
    return current;
}

static void add_line(struct text *text, const char *action, const char *line)
{
    text_append(text, "%s%s%s%s", text->length ? "\n" : "", action, *action ? ": " : "", line);
}

/* The statuses are declared from best to worst. */
static void report(struct test *t, enum status status, const char *message)
{
    struct outcome *outcome = t->state->outcome;
    if (status == STATUS_FAIL && outcome->status < STATUS_FAIL)
        rule_link(t->state->rule, outcome->rule_url, sizeof outcome->rule_url);
    if (status > outcome->status)
        outcome->status = status;
    if (status == STATUS_FAIL && ++t->state->failures > MAX_REPORTED)
        return;
    if (status == STATUS_WARN && ++t->state->warnings > MAX_REPORTED)
        return;
    add_line(&outcome->message, text_string(&t->state->action), message);
}

static void report_and_free(struct test *t, enum status status, struct text *message)
{
    report(t, status, text_string(message));
    text_free(message);
}

void test_record_failure(struct test *t, const char *message)
{
    report(t, STATUS_FAIL, message);
}

void test_skip(struct test *t, const char *reason, ...)
{
    struct text text = {0};
    FORMAT_INTO(&text, reason);
    report_and_free(t, STATUS_SKIP, &text);
    longjmp(t->state->end, 1);
}

void test_fail(struct test *t, const char *message, ...)
{
    struct text text = {0};
    FORMAT_INTO(&text, message);
    report_and_free(t, STATUS_FAIL, &text);
    longjmp(t->state->end, 1);
}

void test_error(struct test *t, const char *our_mistake, ...)
{
    struct text text = {0};
    FORMAT_INTO(&text, our_mistake);
    report_and_free(t, STATUS_ERROR, &text);
    longjmp(t->state->end, 1);
}

void test_warn(struct test *t, const char *message, ...)
{
    struct text text = {0};
    FORMAT_INTO(&text, message);
    report_and_free(t, STATUS_WARN, &text);
}

void test_note(struct test *t, const char *message, ...)
{
    if (t->state->notes.length)
        text_append(&t->state->notes, "\n");
    FORMAT_INTO(&t->state->notes, message);
}

void test_doing(struct test *t, const char *action, ...)
{
    t->state->action.length = 0;
    FORMAT_INTO(&t->state->action, action);
}

void test_rule(struct test *t, const char *rule)
{
    t->state->rule = rule;
}

static void report_lost_device(struct test *t, const char *command)
{
    t->state->outcome->device_lost = true;
    report(t, STATUS_CRASH, test_format(t, "%s returned VK_ERROR_DEVICE_LOST", command));
}

VkResult check_result(struct test *t, VkResult result, const char *command)
{
    if (result >= 0)
        return result;
    if (result == VK_ERROR_OUT_OF_HOST_MEMORY || result == VK_ERROR_OUT_OF_DEVICE_MEMORY)
        test_skip(t, "not tested: %s returned %s", command, enum_name("VkResult", result));
    if (result != VK_ERROR_DEVICE_LOST)
        test_fail(t, "%s returned %s (%d) for a valid call", command, enum_name("VkResult", result),
                  result);
    report_lost_device(t, command);
    longjmp(t->state->end, 1);
}

static const struct variant *variant_on(struct test *t, const char *axis)
{
    const struct variant *variant = case_variant(t->test_case, axis);
    if (!variant)
        test_error(t, "the case has no axis '%s'", axis);
    return variant;
}

int64_t param(struct test *t, const char *axis)
{
    return variant_on(t, axis)->value;
}

const char *param_name(struct test *t, const char *axis)
{
    return variant_on(t, axis)->name;
}

const void *param_data(struct test *t, const char *axis)
{
    return variant_on(t, axis)->data;
}

bool test_enabled(struct test *t, const char *term)
{
    return t->device && plan_enables(t->snapshot, &t->state->session->device.plan, term);
}

const void *test_properties(struct test *t, VkStructureType type)
{
    const void *properties = snapshot_properties(t->snapshot, type);
    if (!properties)
        test_skip(t, "the device lacks %s", enum_name("VkStructureType", type));
    return properties;
}

void test_defer(struct test *t, void (*cleanup)(struct test *, void *), void *data)
{
    struct cleanup *entry = must_allocate(sizeof *entry);
    *entry = (struct cleanup){cleanup, data, t->state->cleanups};
    t->state->cleanups = entry;
}

static void free_memory(struct test *t, void *memory)
{
    (void)t;
    free(memory);
}

void *test_allocate(struct test *t, size_t size)
{
    void *memory = must_allocate(size);
    test_defer(t, free_memory, memory);
    return memory;
}

const char *test_format(struct test *t, const char *format, ...)
{
    struct text text = {0};
    FORMAT_INTO(&text, format);
    test_defer(t, free_memory, text.data);
    return text_string(&text);
}

struct doomed_handle {
    PFN_vkVoidFunction destroy;
    uint64_t handle;
};

static void destroy_doomed(struct test *t, void *data)
{
    const struct doomed_handle *doomed = data;
    destroy_handle(t->device, doomed->destroy, doomed->handle);
}

void test_destroy_later(struct test *t, PFN_vkVoidFunction destroy, uint64_t handle)
{
    struct doomed_handle *doomed = NEW(t, struct doomed_handle, 1);
    *doomed = (struct doomed_handle){destroy, handle};
    test_defer(t, destroy_doomed, doomed);
}

static void finish(struct test *t)
{
    struct test_state *state = t->state;
    if (t->device && t->vk->DeviceWaitIdle(t->device) == VK_ERROR_DEVICE_LOST &&
        !state->outcome->device_lost)
        report_lost_device(t, "vkDeviceWaitIdle");
    while (state->cleanups) {
        struct cleanup cleanup = *state->cleanups;
        free(state->cleanups);
        state->cleanups = cleanup.next;
        cleanup.run(t, cleanup.data);
    }

    struct text *message = &state->outcome->message;
    if (state->failures > MAX_REPORTED)
        text_append(message, "\n(and %u more failures)", state->failures - MAX_REPORTED);
    if (state->warnings > MAX_REPORTED)
        text_append(message, "\n(and %u more warnings)", state->warnings - MAX_REPORTED);
    if (state->notes.length)
        add_line(message, "", state->notes.data);
    text_free(&state->action);
    text_free(&state->notes);
}

void test_execute(struct test *t, void (*body)(struct test *))
{
    current = t;
    if (setjmp(t->state->end) == 0)
        body(t);
    finish(t);
    current = NULL;
}

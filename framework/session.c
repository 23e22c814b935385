#include "framework/session.h"

#include <stdlib.h>

#include "framework/state.h"

static bool find_devices(struct session *session, struct text *error)
{
    session->device_count = MAX_DEVICES;
    VkResult result = session->vk.EnumeratePhysicalDevices(
        session->instance, &session->device_count, session->physical_devices);
    if (result < 0 || session->device_count == 0) {
        text_append(error,
                    "no Vulkan device was found (%s); install your GPU's driver, or a software "
                    "one (Debian: mesa-vulkan-drivers)",
                    result < 0 ? enum_name("VkResult", result) : "the list is empty");
        return false;
    }
    for (uint32_t i = 0; i < session->device_count; i++)
        query_identity(session, i);
    return true;
}

struct session *session_open(const struct session_options *options, struct text *error)
{
    struct session *session = must_allocate(sizeof *session);
    session->options = *options;
    if (instance_create(session, error) && find_devices(session, error))
        return session;
    session_close(session);
    return NULL;
}

const struct device_identity *session_devices(const struct session *session, uint32_t *count)
{
    *count = session->device_count;
    return session->identities;
}

void session_select_device(struct session *session, uint32_t index)
{
    session->physical_device = session->physical_devices[index];
    query_snapshot(session, session->physical_device, &session->snapshot);
}

const struct snapshot *session_snapshot(const struct session *session)
{
    return &session->snapshot;
}

static void run_case(struct test *t)
{
    struct plan plan;
    struct text missing = {0};
    if (!plan_resolve(t->snapshot, t->test_case->needs, &plan, &missing)) {
        const char *names = test_format(t, "%s", text_string(&missing));
        text_free(&missing);
        test_skip(t, "the device lacks %s", names);
    }
    t->state->plan = &plan;
    if (!t->test_case->family->no_device && !t->test_case->family->own_device)
        device_prepare(t, &plan);
    t->test_case->family->run(t);
    if (t->state->checks == 0 && t->state->outcome->status == STATUS_PASS)
        test_error(t, "the case checked nothing");
}

void session_run(struct session *session, const struct test_case *test_case,
                 struct outcome *outcome)
{
    *outcome = (struct outcome){STATUS_PASS};
    rule_link(test_case->family->rule, outcome->rule_url, sizeof outcome->rule_url);
    struct test_state state = {session, outcome, .rule = test_case->family->rule};
    struct test t = {
        .test_case = test_case,
        .vk = &session->vk,
        .snapshot = &session->snapshot,
        .limits = &session->snapshot.properties.limits,
        .instance = session->instance,
        .physical_device = session->physical_device,
        .state = &state,
    };
    test_execute(&t, run_case);

    /* Invalid usage voids whatever the driver did with it. */
    if (session->validation_messages.length) {
        outcome->status = STATUS_ERROR;
        text_append(&outcome->message, "%sthe validation layer reported:%s",
                    outcome->message.length ? "\n" : "", session->validation_messages.data);
        text_free(&session->validation_messages);
    }
    if (test_case->family->never_run && outcome->status >= STATUS_FAIL)
        text_append(&outcome->message,
                    "\nThis case has never run on a driver before, so the fault may be its own.");
    if (outcome->device_lost)
        device_destroy(&session->device);
}

void session_close(struct session *session)
{
    device_destroy(&session->device);
    instance_destroy(session);
    snapshot_free(&session->snapshot);
    text_free(&session->validation_messages);
    free(session);
}

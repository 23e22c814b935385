#include "runner/execute/worker.h"

#include <stdlib.h>
#include <string.h>

#include "runner/messages.h"

#define MAX_MESSAGE 16384
#define KEPT_OUTPUT 2048
#define READ_AT_ONCE (1u << 20)
#define SECONDS_TO_START 5.0
#define SECONDS_TO_CLOSE 5.0

/* A request is the case's address, which a forked process shares. The first reply is a single
 * byte for "ready". Each further one is this, followed by the message. */
struct reply {
    struct outcome outcome;
    double seconds;
    uint32_t message_size;
};

double start_timeout(double case_timeout)
{
    return case_timeout > SECONDS_TO_START ? case_timeout : SECONDS_TO_START;
}

struct session *open_chosen_device(const struct worker_setup *setup, struct text *error)
{
    struct session *session = session_open(&setup->session, error);
    if (!session)
        return NULL;
    uint32_t count, index = setup->device.index;
    const struct device_identity *devices = session_devices(session, &count);
    if (index >= count || strcmp(devices[index].uuid, setup->device.uuid) != 0 ||
        strcmp(devices[index].name, setup->device.name) != 0) {
        text_append(error, "device %u is no longer the one that the run began on", index);
        session_close(session);
        return NULL;
    }
    session_select_device(session, index);
    return session;
}

static void run_case(struct session *session, const struct test_case *test_case,
                     struct reply *reply)
{
    memset(reply, 0, sizeof *reply);
    double start = os_seconds();
    session_run(session, test_case, &reply->outcome);
    reply->seconds = os_seconds() - start;
    struct text *message = &reply->outcome.message;
    if (message->length > MAX_MESSAGE) {
        message->length = utf8_prefix(message->data, MAX_MESSAGE - 16);
        text_append(message, " [cut short]");
    }
    reply->message_size = (uint32_t)message->length;
}

void serve_cases(int channel, struct session *session)
{
    const struct test_case *test_case;
    while (channel_receive(channel, &test_case, sizeof(void *))) {
        struct reply reply;
        run_case(session, test_case, &reply);
        fflush(stdout);
        channel_send(channel, &reply, sizeof reply);
        channel_send(channel, text_string(&reply.outcome.message), reply.message_size);
        text_free(&reply.outcome.message);
    }
    session_close(session);
}

static void serve(int channel, const void *setup)
{
    struct text error = {0};
    struct session *session = open_chosen_device(setup, &error);
    if (!session)
        refuse("%s", text_string(&error));
    channel_send(channel, "R", 1);
    serve_cases(channel, session);
}

void keep_output(const struct child *child, struct text *output)
{
    read_waiting(child->output, output, READ_AT_ONCE);
    if (output->length > KEPT_OUTPUT) {
        memmove(output->data, output->data + output->length - KEPT_OUTPUT, KEPT_OUTPUT + 1);
        output->length = KEPT_OUTPUT;
    }
}

void append_output(struct text *account, const struct text *output)
{
    size_t length = output->length;
    while (length && output->data[length - 1] == '\n')
        length--;
    if (!length)
        return;
    text_append(account, "\nThe process's last output:\n");
    append_printable(account, output->data, length);
}

static struct result result_of_reply(const struct test_case *test_case, struct reply *reply,
                                     const char *message, const struct text *output)
{
    struct outcome *outcome = &reply->outcome;
    struct text account = {0};
    append_printable(&account, message, reply->message_size);
    if (status_is_bad(outcome->status))
        append_output(&account, output);
    struct result result = result_make(test_case, outcome->status, text_string(&account));
    text_free(&account);
    if (outcome->status != STATUS_PASS && outcome->status != STATUS_SKIP) {
        outcome->rule_url[sizeof outcome->rule_url - 1] = '\0';
        free(result.rule);
        result.rule = printable_line(outcome->rule_url);
    }
    for (uint32_t i = 0; i < outcome->image_count; i++) {
        outcome->images[i][sizeof outcome->images[i] - 1] = '\0';
        result.images[result.image_count++] = printable_line(outcome->images[i]);
    }
    result.seconds = reply->seconds;
    result.submissions = outcome->submissions;
    result.pipelines = outcome->pipelines_created;
    result.devices = outcome->devices_created;
    return result;
}

struct result run_in_process(struct session *session, const struct test_case *test_case,
                             bool *device_lost)
{
    struct reply reply;
    run_case(session, test_case, &reply);
    struct result result =
        result_of_reply(test_case, &reply, text_string(&reply.outcome.message), &(struct text){0});
    *device_lost = reply.outcome.device_lost;
    text_free(&reply.outcome.message);
    return result;
}

void worker_begin(struct worker *worker, const struct worker_setup *setup,
                  const struct test_case *test_case)
{
    if (!worker->child.pid) {
        child_start(&worker->child, serve, setup);
        worker->ready = false;
    }
    worker->test_case = test_case;
    worker->output.length = 0;
    worker->started = os_seconds();
    worker->deadline =
        worker->started + (worker->ready ? setup->timeout : start_timeout(setup->timeout));
    channel_send(worker->child.channel, &test_case, sizeof(void *));
}

void worker_kill(struct worker *worker)
{
    child_stop(&worker->child, NULL);
    text_free(&worker->received);
    text_free(&worker->output);
    worker->test_case = NULL;
}

/* Ends a process that gave no reply. Without a `reason`, the way in which it died is one. */
static struct result give_up(struct worker *worker, enum status status, const char *reason)
{
    struct text account = {0};
    text_append(&account, "The process %s", reason ? reason : "");
    child_stop(&worker->child, reason ? NULL : &account);
    text_append(&account, worker->ready ? "." : " while it was creating the Vulkan instance.");
    append_output(&account, &worker->output);
    struct result result = result_make(worker->test_case, status, text_string(&account));
    result.seconds = os_seconds() - worker->started;
    text_free(&account);
    worker_kill(worker);
    return result;
}

static bool take_reply(struct worker *worker, struct result *result)
{
    struct reply reply;
    if (worker->received.length < sizeof reply)
        return false;
    memcpy(&reply, worker->received.data, sizeof reply);
    if ((unsigned)reply.outcome.status >= STATUS_COUNT || reply.message_size > MAX_MESSAGE ||
        reply.outcome.image_count > MAX_OUTCOME_IMAGES) {
        *result = give_up(worker, STATUS_CRASH, "sent a damaged reply");
        return true;
    }
    if (worker->received.length < sizeof reply + reply.message_size)
        return false;
    *result = result_of_reply(worker->test_case, &reply, worker->received.data + sizeof reply,
                              &worker->output);
    worker->received.length = 0;
    worker->test_case = NULL;
    if (reply.outcome.device_lost)
        worker_kill(worker);
    return true;
}

bool worker_collect(struct worker *worker, const struct worker_setup *setup, struct result *result)
{
    /* Asked first, so that all that it wrote before its end is read below. */
    bool ended = child_has_ended(&worker->child);
    if (!worker->ready && read_waiting(worker->child.channel, &worker->received, 1)) {
        worker->ready = true;
        worker->received.length = 0;
        worker->deadline = os_seconds() + setup->timeout;
    }
    if (worker->ready)
        read_waiting(worker->child.channel, &worker->received, READ_AT_ONCE);
    keep_output(&worker->child, &worker->output);
    if (take_reply(worker, result))
        return true;
    if (ended) {
        *result = give_up(worker, STATUS_CRASH, NULL);
        return true;
    }
    if (os_seconds() < worker->deadline)
        return false;
    char reason[64];
    snprintf(reason, sizeof reason, "gave no answer within %g s",
             worker->ready ? setup->timeout : start_timeout(setup->timeout));
    *result = give_up(worker, STATUS_TIMEOUT, reason);
    return true;
}

bool worker_retire(struct worker *worker, struct text *account)
{
    if (!worker->child.pid)
        return true;
    const struct child *child = &worker->child;
    double deadline = os_seconds() + SECONDS_TO_CLOSE;
    worker->output.length = 0;
    channel_finish(child->channel);
    while (!child_has_ended(child) && os_seconds() < deadline) {
        children_wait(&child, 1, deadline - os_seconds());
        keep_output(child, &worker->output);
    }
    bool ended = child_has_ended(child);
    keep_output(child, &worker->output);
    if (!ended)
        text_append(account, "hung");
    bool clean = child_stop(&worker->child, ended ? account : NULL);
    append_output(account, &worker->output);
    worker_kill(worker);
    return clean;
}

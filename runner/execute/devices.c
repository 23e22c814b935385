#include "runner/execute/devices.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "runner/input/list_file.h"
#include "runner/messages.h"
#include "runner/os/files.h"

#define NEWEST_MINOR_VERSION VK_API_VERSION_MINOR(VK_HEADER_VERSION_COMPLETE)

static const char *type_name(VkPhysicalDeviceType type)
{
    static const char *const names[] = {"other", "integrated", "discrete", "virtual", "software"};
    return (unsigned)type < LENGTH(names) ? names[type] : names[0];
}

json_t *device_to_json(const struct device_identity *device)
{
    uint32_t version = device->api_version;
    return json_pack("{so ss so ss sI sI sI}", "name", line_to_json(device->name), "type",
                     type_name(device->type), "api_version",
                     json_sprintf("%u.%u.%u", VK_API_VERSION_MAJOR(version),
                                  VK_API_VERSION_MINOR(version), VK_API_VERSION_PATCH(version)),
                     "uuid", device->uuid, "vendor_id", (json_int_t)device->vendor_id, "device_id",
                     (json_int_t)device->device_id, "index", (json_int_t)device->index);
}

json_t *driver_to_json(const struct device_identity *device)
{
    return json_pack("{so so sI ss}", "name", line_to_json(device->driver_name), "info",
                     line_to_json(device->driver_info), "version",
                     (json_int_t)device->driver_version, "uuid", device->driver_uuid);
}

void describe_devices(const struct device_identity *devices, uint32_t count, struct text *text)
{
    for (const struct device_identity *device = devices; device < devices + count; device++) {
        struct text line = {0};
        uint32_t version = device->api_version;
        text_append(&line, "%u: %s (%s), Vulkan %u.%u.%u, driver %s%s%s, UUID %s", device->index,
                    device->name, type_name(device->type), VK_API_VERSION_MAJOR(version),
                    VK_API_VERSION_MINOR(version), VK_API_VERSION_PATCH(version),
                    device->driver_name, *device->driver_info ? " " : "", device->driver_info,
                    *device->uuid ? device->uuid : "unknown");
        char *printable = printable_line(line.data);
        text_append(text, "%s%s", device == devices ? "" : "\n", printable);
        free(printable);
        text_free(&line);
    }
}

static bool holds_ignoring_case(const char *text, const char *part)
{
    for (; *text; text++)
        if (!strncasecmp(text, part, strlen(part)))
            return true;
    return false;
}

/* Also as nvidia-smi prints it, or without its dashes. */
static bool is_uuid_of(const struct device_identity *device, const char *wanted)
{
    const char *uuid = device->uuid;
    wanted += strncasecmp(wanted, "GPU-", 4) ? 0 : 4;
    for (; *uuid; uuid++, wanted++) {
        uuid += *uuid == '-';
        wanted += *wanted == '-';
        if (strncasecmp(uuid, wanted, 1) != 0)
            return false;
    }
    return *device->uuid && !*wanted;
}

static int find_device(const struct device_identity *devices, uint32_t count, const char *wanted,
                       bool *ambiguous)
{
    bool is_number = !wanted[strspn(wanted, "0123456789")];
    if (is_number && strlen(wanted) <= 2)
        return strtoul(wanted, NULL, 10) < count ? (int)strtoul(wanted, NULL, 10) : -1;
    for (uint32_t i = 0; i < count; i++)
        if (is_uuid_of(&devices[i], wanted) || !strcasecmp(devices[i].name, wanted))
            return (int)i;
    int found = -1;
    for (uint32_t i = 0; i < count; i++)
        if (holds_ignoring_case(devices[i].name, wanted)) {
            *ambiguous = found >= 0;
            found = (int)i;
        }
    return *ambiguous ? -1 : found;
}

/* The index that `wanted` names (NULL for the default), or -1 with an error. */
static int choose_device(const struct device_identity *devices, uint32_t count, const char *wanted,
                         struct text *error)
{
    if (!count) {
        text_append(error, "the Vulkan driver offers no device. Install your GPU's Vulkan driver, "
                           "or mesa-vulkan-drivers for a software one.");
        return -1;
    }
    if (!wanted) {
        for (uint32_t i = 0; i < count; i++)
            if (devices[i].type != VK_PHYSICAL_DEVICE_TYPE_CPU)
                return (int)i;
        return 0;
    }
    bool ambiguous = false;
    int found = find_device(devices, count, wanted, &ambiguous);
    if (found < 0) {
        text_append(error, "%s device matches --device '%s'. The devices are:\n",
                    ambiguous ? "more than one" : "no", wanted);
        describe_devices(devices, count, error);
    }
    return found;
}

static void list_supported(const struct snapshot *snapshot, struct text *terms)
{
    for (uint32_t minor = 0; minor <= NEWEST_MINOR_VERSION; minor++)
        if (snapshot->version >= VK_MAKE_API_VERSION(0, 1, minor, 0))
            text_append(terms, "VK_VERSION_1_%u ", minor);
    for (uint32_t i = 0; i < api_extension_count; i++)
        if (snapshot_has(snapshot, api_extensions[i].name))
            text_append(terms, "%s ", api_extensions[i].name);
    for (uint32_t i = 0; i < api_feature_count; i++)
        if (snapshot_has(snapshot, api_features[i].name))
            text_append(terms, "%s ", api_features[i].name);
}

struct survey_request {
    const struct options *options;
    const struct session_options *session;
    struct worker *worker;
};

/* Returns the session, or NULL if there is none. */
static struct session *fill_survey(const struct survey_request *request, struct survey *survey)
{
    const struct options *options = request->options;
    struct text error = {0}, terms = {0};
    struct session *session = session_open(request->session, &error);
    if (session) {
        const struct device_identity *devices = session_devices(session, &survey->device_count);
        for (uint32_t i = 0; i < survey->device_count; i++)
            survey->devices[i] = devices[i];
        int chosen = choose_device(devices, survey->device_count, options->device, &error);
        if (chosen >= 0 && !options->list_devices) {
            survey->chosen = (uint32_t)chosen;
            session_select_device(session, survey->chosen);
            list_supported(session_snapshot(session), &terms);
        }
    }
    survey->answered = true;
    snprintf(survey->error, sizeof survey->error, "%s", text_string(&error));
    snprintf(survey->supported, sizeof survey->supported, "%s", text_string(&terms));
    text_free(&error);
    text_free(&terms);
    return session;
}

static void send_survey(int channel, const void *context)
{
    const struct survey_request *request = context;
    struct survey *survey = must_allocate(sizeof *survey);
    struct session *session = fill_survey(request, survey);
    channel_send(channel, survey, sizeof *survey);
    if (!request->worker || *survey->error)
        _Exit(EXIT_SUCCESS);
    free(survey);
    serve_cases(channel, session);
}

static void survey_in_child(const struct survey_request *request, struct survey *survey)
{
    struct child child;
    struct text received = {0}, output = {0}, account = {0};
    child_start(&child, send_survey, request);
    double limit = start_timeout(request->options->timeout), deadline = os_seconds() + limit;
    bool ended = false;
    while (!ended && received.length < sizeof *survey && os_seconds() < deadline) {
        children_wait(&(const struct child *){&child}, 1, deadline - os_seconds());
        ended = child_has_ended(&child);
        read_waiting(child.channel, &received, sizeof *survey - received.length);
        keep_output(&child, &output);
    }
    text_append(&account, "the Vulkan driver does not start: while creating an instance and "
                          "querying the device, its process ");
    if (!ended)
        text_append(&account, "hung for %g s", limit);
    const bool is_complete = received.length == sizeof *survey;
    if (is_complete)
        memcpy(survey, received.data, sizeof *survey);
    if (is_complete && request->worker && !*survey->error && !ended)
        *request->worker = (struct worker){child, .ready = true};
    else
        child_stop(&child, ended ? &account : NULL);
    append_output(&account, &output);
    if (!is_complete)
        snprintf(survey->error, sizeof survey->error, "%s", account.data);
    text_free(&received);
    text_free(&output);
    text_free(&account);
}

static void survey_once(const struct survey_request *request, struct survey *survey)
{
    if (!request->options->no_isolate) {
        survey_in_child(request, survey);
        return;
    }
    struct session *session = fill_survey(request, survey);
    if (session)
        session_close(session);
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

/* On a machine without a GPU, scripts/run leaves its software driver beside the program. */
static void offer_fallback_driver(void)
{
    char *path = path_beside_program("fallback-driver.json");
    if (!is_set("VK_DRIVER_FILES") && !is_set("VK_ICD_FILENAMES") && path_exists(path)) {
        warn("the system has no Vulkan device; using the software driver of %s", path);
        setenv("VK_DRIVER_FILES", path, 1);
    }
    free(path);
}

struct survey *survey_devices(const struct options *options,
                              const struct session_options *session_options, struct worker *worker)
{
    const struct survey_request request = {options, session_options, worker};
    struct survey *survey = must_allocate(sizeof *survey);
    survey_once(&request, survey);
    if (!survey->device_count) { /* one bad start should not cost the whole run */
        if (survey->answered)
            offer_fallback_driver();
        survey_once(&request, survey);
    }
    if (*survey->error)
        refuse("%s", survey->error);
    return survey;
}

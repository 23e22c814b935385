/* Creates the instance, with the validation layer if asked. */
#include <stdlib.h>
#include <string.h>

#include "framework/os.h"
#include "framework/state.h"

#define VALIDATION_LAYER "VK_LAYER_KHRONOS_validation"
#define MAX_VALIDATION_TEXT 4000

struct instance_view {
    const struct session *session;
    uint32_t version;
};

static PFN_vkVoidFunction look_up(const void *context, const char *name)
{
    const struct session *session = ((const struct instance_view *)context)->session;
    return session->get_instance_command(session->instance, name);
}

/* Physical-device commands of a device extension can be fetched before any device is chosen. */
static bool provides(const void *context, const char *term)
{
    const struct instance_view *view = context;
    const struct api_extension *extension = extension_find(term);
    if (!extension)
        return version_of_term(term) <= view->version;
    return !extension->is_instance ||
           view->session->instance_extensions[extension - api_extensions];
}

void instance_load_commands(struct session *session, uint32_t device_version)
{
    uint32_t version =
        device_version < session->instance_version ? device_version : session->instance_version;
    commands_load(
        &session->vk, COMMAND_INSTANCE,
        &(struct command_source){look_up, provides, &(struct instance_view){session, version}});
}

static VKAPI_ATTR VkBool32 VKAPI_CALL on_validation_error(
    VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
    const VkDebugUtilsMessengerCallbackDataEXT *data, void *context)
{
    (void)severity, (void)types;
    struct text *messages = context;
    if (messages->length < MAX_VALIDATION_TEXT)
        text_append(messages, "\n%s: %s", data->pMessageIdName ? data->pMessageIdName : "",
                    data->pMessage);
    return VK_FALSE;
}

static bool is_wanted(const struct session *session, const struct api_extension *extension)
{
    static const char *const for_validation[] = {"VK_EXT_debug_utils", "VK_EXT_layer_settings",
                                                 "VK_EXT_validation_features"};
    for (size_t i = 0; i < LENGTH(for_validation); i++)
        if (strcmp(extension->name, for_validation[i]) == 0)
            return session->options.validate;
    /* Device extensions depend on the rest, and enabling them changes no behaviour. */
    return extension->is_instance && !*extension->platform &&
           strcmp(extension->name, "VK_EXT_debug_report") != 0 &&
           strcmp(extension->name, "VK_EXT_validation_flags") != 0 &&
           strcmp(extension->name, "VK_LUNARG_direct_driver_loading") != 0;
}

static VkResult add_extensions(struct session *session, const char *layer)
{
    uint32_t count = 0;
    VkResult result = session->vk.EnumerateInstanceExtensionProperties(layer, &count, NULL);
    if (result < 0)
        return result;
    VkExtensionProperties *offered = must_allocate(count * sizeof *offered);
    result = session->vk.EnumerateInstanceExtensionProperties(layer, &count, offered);
    for (uint32_t i = 0; result >= 0 && i < count; i++) {
        const struct api_extension *extension = extension_find(offered[i].extensionName);
        if (extension && is_wanted(session, extension))
            session->instance_extensions[extension - api_extensions] = offered[i].specVersion;
    }
    free(offered);
    return result;
}

static uint32_t list_extensions(struct session *session, const char **names)
{
    const struct instance_view view = {session, session->instance_version};
    uint32_t count = 0;
    for (uint32_t i = 0; i < api_extension_count; i++) {
        if (!session->instance_extensions[i])
            continue;
        if (condition_holds(api_extensions[i].depends, provides, &view)) {
            names[count++] = api_extensions[i].name;
        } else {
            /* Others may depend on this one, so start again without it. */
            session->instance_extensions[i] = 0;
            return list_extensions(session, names);
        }
    }
    return count;
}

static bool is_enabled(const struct session *session, const char *extension)
{
    return session->instance_extensions[extension_find(extension) - api_extensions];
}

static VkResult create(struct session *session)
{
    static const VkBool32 on = VK_TRUE, off = VK_FALSE;
    static const VkLayerSettingEXT settings[] = {
        {VALIDATION_LAYER, "validate_sync", VK_LAYER_SETTING_TYPE_BOOL32_EXT, 1, &on},
        {VALIDATION_LAYER, "enable_message_limit", VK_LAYER_SETTING_TYPE_BOOL32_EXT, 1, &off},
        {VALIDATION_LAYER, "check_shaders_caching", VK_LAYER_SETTING_TYPE_BOOL32_EXT, 1, &off},
    };
    const VkLayerSettingsCreateInfoEXT layer_settings = {
        VK_STRUCTURE_TYPE_LAYER_SETTINGS_CREATE_INFO_EXT, NULL, LENGTH(settings), settings};
    const VkValidationFeaturesEXT older_settings = {
        VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT, NULL, 1,
        &(VkValidationFeatureEnableEXT){
            VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT}};

    /* A 1.0 loader refuses any later version; a newer one passes all through to the driver. */
    bool is_1_0 = session->instance_version < VK_API_VERSION_1_1;
    const char *extensions[API_EXTENSION_COUNT];
    VkApplicationInfo application = {VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                     .pApplicationName = "vkfeat",
                                     .apiVersion = is_1_0 ? VK_API_VERSION_1_0 : NEWEST_VERSION};
    VkInstanceCreateInfo info = {
        VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pApplicationInfo = &application,
        .enabledLayerCount = session->options.validate ? 1 : 0,
        .ppEnabledLayerNames = (const char *[]){VALIDATION_LAYER},
        .enabledExtensionCount = list_extensions(session, extensions),
        .ppEnabledExtensionNames = extensions,
    };
    if (is_enabled(session, "VK_KHR_portability_enumeration"))
        info.flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
    if (is_enabled(session, "VK_EXT_layer_settings"))
        info.pNext = &layer_settings;
    else if (is_enabled(session, "VK_EXT_validation_features"))
        info.pNext = &older_settings;
    VkResult result = session->vk.CreateInstance(&info, NULL, &session->instance);
    /* SwiftShader refuses a version beyond its own, although only Vulkan 1.0 drivers may. */
    while (result == VK_ERROR_INCOMPATIBLE_DRIVER && application.apiVersion > VK_API_VERSION_1_1) {
        application.apiVersion -= VK_MAKE_API_VERSION(0, 0, 1, 0);
        result = session->vk.CreateInstance(&info, NULL, &session->instance);
    }
    if (result != VK_ERROR_EXTENSION_NOT_PRESENT || !is_enabled(session, "VK_EXT_layer_settings"))
        return result;

    /* An old loader lists a layer's extensions, but refuses those that are newer than itself. */
    session->instance_extensions[extension_find("VK_EXT_layer_settings") - api_extensions] = 0;
    return create(session);
}

static VkResult listen_to_validation(struct session *session)
{
    const VkDebugUtilsMessengerCreateInfoEXT info = {
        VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = on_validation_error,
        .pUserData = &session->validation_messages,
    };
    if (!is_enabled(session, "VK_EXT_debug_utils"))
        return VK_ERROR_EXTENSION_NOT_PRESENT;
    return session->vk.CreateDebugUtilsMessengerEXT(session->instance, &info, NULL,
                                                    &session->messenger);
}

bool instance_create(struct session *session, struct text *error)
{
    session->loader = os_open_loader(error);
    if (!session->loader)
        return false;
    session->get_instance_command =
        (PFN_vkGetInstanceProcAddr)os_find_symbol(session->loader, "vkGetInstanceProcAddr");
    if (!session->get_instance_command) {
        text_append(error, "the Vulkan loader exports no vkGetInstanceProcAddr; reinstall it");
        return false;
    }
    commands_load(&session->vk, COMMAND_GLOBAL,
                  &(struct command_source){look_up, provides,
                                           &(struct instance_view){session, NEWEST_VERSION}});
    session->instance_version = VK_API_VERSION_1_0;
    if (session->get_instance_command(NULL, "vkEnumerateInstanceVersion"))
        session->vk.EnumerateInstanceVersion(&session->instance_version);

    VkResult result = add_extensions(session, NULL);
    if (result >= 0 && session->options.validate)
        result = add_extensions(session, VALIDATION_LAYER);
    if (result >= 0)
        result = create(session);
    if (result >= 0) {
        instance_load_commands(session, VK_API_VERSION_1_0);
        result = session->options.validate ? listen_to_validation(session) : result;
    } else {
        session->instance = NULL;
    }

    if (result == VK_ERROR_LAYER_NOT_PRESENT && session->options.validate)
        text_append(error, "--validate needs " VALIDATION_LAYER
                           "; install it (Debian: vulkan-validationlayers)");
    else if (result == VK_ERROR_INCOMPATIBLE_DRIVER)
        text_append(error, "the loader found no Vulkan driver; install your GPU's driver, or a "
                           "software one (Debian: mesa-vulkan-drivers)");
    else if (result < 0)
        text_append(error, "creating the instance failed with %s", enum_name("VkResult", result));
    return result >= 0;
}

void instance_destroy(struct session *session)
{
    if (session->messenger)
        session->vk.DestroyDebugUtilsMessengerEXT(session->instance, session->messenger, NULL);
    if (session->instance)
        session->vk.DestroyInstance(session->instance, NULL);
}

# Finds what the build needs, and says what to install when something is missing or too old.

set(advice "Install Vulkan SDK 1.4.309 or newer and set VULKAN_SDK, or on Debian use scripts/run.")
set(VULKAN_HEADERS_DIR "" CACHE PATH "A Vulkan-Headers checkout to use instead of the SDK's")

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
# A version manager's wrapper around Python can take longer to start than a shader takes to compile.
execute_process(COMMAND ${Python3_EXECUTABLE} -c "import sys; print(sys.executable)"
                OUTPUT_VARIABLE PYTHON OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(PkgConfig REQUIRED)
pkg_check_modules(jansson REQUIRED IMPORTED_TARGET jansson)
find_path(STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb REQUIRED)

if(DEFINED ENV{VULKAN_SDK})
  set(VULKAN_SDK $ENV{VULKAN_SDK} CACHE PATH "The Vulkan SDK")
endif()

# Nothing found here is cached, so that installing a newer SDK is enough to mend a failed run.
if(VULKAN_HEADERS_DIR)
  set(search HINTS ${VULKAN_HEADERS_DIR} NO_DEFAULT_PATH)
else()
  set(search HINTS ${VULKAN_SDK})
endif()
find_path(VULKAN_INCLUDE_DIR vulkan/vulkan_core.h ${search} PATH_SUFFIXES include NO_CACHE)
if(NOT VULKAN_INCLUDE_DIR)
  message(FATAL_ERROR "The Vulkan headers were not found. ${advice}")
endif()

file(STRINGS ${VULKAN_INCLUDE_DIR}/vulkan/vulkan_core.h line REGEX "^#define VK_HEADER_VERSION ")
string(REGEX MATCH "[0-9]+" header_version "${line}")
if(NOT header_version GREATER_EQUAL 309)
  message(FATAL_ERROR "The Vulkan headers in ${VULKAN_INCLUDE_DIR} are at patch version "
                      "${header_version}; vkfeat needs 1.4.309 or newer. ${advice}")
endif()

find_path(VULKAN_REGISTRY_DIR vk.xml HINTS ${VULKAN_INCLUDE_DIR}/..
          PATH_SUFFIXES registry share/vulkan/registry NO_DEFAULT_PATH NO_CACHE)
if(NOT VULKAN_REGISTRY_DIR)
  message(FATAL_ERROR "No vk.xml lies beside the headers in ${VULKAN_INCLUDE_DIR}. ${advice}")
endif()
if(NOT EXISTS ${VULKAN_REGISTRY_DIR}/profiles/VP_KHR_roadmap.json)
  message(FATAL_ERROR "No profiles/VP_KHR_roadmap.json lies in ${VULKAN_REGISTRY_DIR}. ${advice}")
endif()

function(find_shader_tool variable name version_pattern minimum)
  find_program(tool NAMES ${name} ${ARGN} HINTS ${VULKAN_SDK}/bin NO_CACHE)
  if(NOT tool)
    message(FATAL_ERROR "${name} was not found. ${advice}")
  endif()
  execute_process(COMMAND ${tool} --version OUTPUT_VARIABLE output)
  string(REGEX MATCH "${version_pattern}" match "${output}")
  if(NOT CMAKE_MATCH_1 VERSION_GREATER_EQUAL minimum)
    message(FATAL_ERROR "${tool} is version '${CMAKE_MATCH_1}'; vkfeat needs ${minimum} or newer. "
                        "${advice}")
  endif()
  set(${variable} ${tool} PARENT_SCOPE)
  set(SHADER_TOOL_VERSIONS "${SHADER_TOOL_VERSIONS}${name}-${CMAKE_MATCH_1}," PARENT_SCOPE)
endfunction()

find_shader_tool(GLSLANG glslang "Glslang Version: [0-9]+:([0-9.]+)" 15.0 glslangValidator)
find_shader_tool(SPIRV_AS spirv-as "SPIRV-Tools v([0-9.]+)" 2025.1)
find_shader_tool(SPIRV_VAL spirv-val "SPIRV-Tools v([0-9.]+)" 2025.1)

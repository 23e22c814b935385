cmake_minimum_required(VERSION 3.21)
project(vkfeat VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Conformance suite for Vulkan's features, limits and formats")

option(VKFEAT_WERROR "Treat compiler warnings as errors" OFF)
option(VKFEAT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(VKFEAT_TESTS "Build the tests of vkfeat itself" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include(cmake/dependencies.cmake)
include(cmake/generated.cmake)
include(cmake/report_page.cmake)

# Helpers take named arguments, which override defaults and leave the rest zero.
add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
                    -Wno-override-init -Wno-missing-field-initializers
                    $<$<C_COMPILER_ID:GNU>:-Wno-override-init-side-effects>
                    # Reference models must round as written.
                    -ffp-contract=off
                    $<$<BOOL:${VKFEAT_WERROR}>:-Werror>)
if(VKFEAT_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()
add_compile_definitions(VK_NO_PROTOTYPES VK_ENABLE_BETA_EXTENSIONS _POSIX_C_SOURCE=200809L
                        VKFEAT_VERSION="${PROJECT_VERSION}")
include_directories(${PROJECT_SOURCE_DIR} ${GENERATED})
include_directories(SYSTEM ${VULKAN_INCLUDE_DIR})

foreach(folder expected framework cases runner)
  file(GLOB_RECURSE ${folder}_sources CONFIGURE_DEPENDS ${folder}/*.c)
endforeach()

add_library(expected STATIC ${expected_sources} ${GENERATED}/registry_tables.c
            ${GENERATED}/profile_table.c)
target_link_libraries(expected PUBLIC m)
add_dependencies(expected generated_registry)

add_library(framework STATIC ${framework_sources} ${GENERATED}/command_table.c
                             ${GENERATED}/stb_image_write.c)
target_include_directories(framework SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(framework PUBLIC expected ${CMAKE_DL_LIBS})

# Cases and shaders register themselves, so every one of their objects must be linked.
embed_shaders(shader_sources ${PROJECT_SOURCE_DIR}/shaders)
add_library(cases OBJECT ${cases_sources} ${shader_sources})
target_link_libraries(cases PUBLIC framework)

list(FILTER runner_sources EXCLUDE REGEX "/runner/main\\.c$")
add_library(runner_core STATIC ${runner_sources})
target_link_libraries(runner_core PUBLIC framework PkgConfig::jansson)

add_executable(runner runner/main.c)
target_link_libraries(runner PRIVATE cases runner_core)

include(cmake/packaging.cmake)

# CTest runs either the tests of vkfeat itself or, on this machine's GPUs, the suite.
enable_testing()
if(VKFEAT_TESTS)
  add_subdirectory(tests)
else()
  include(cmake/area_tests.cmake)
  add_area_tests($<TARGET_FILE:runner> ${PROJECT_SOURCE_DIR}/cases)
  add_subdirectory(tests/bench EXCLUDE_FROM_ALL)
endif()

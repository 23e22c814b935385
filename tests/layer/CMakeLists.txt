# The fault layer and its tests: see docs/faults.md.

find_path(SPIRV_INCLUDE_DIR spirv/unified1/spirv.h HINTS ${VULKAN_SDK}/include REQUIRED)

set(generated ${GENERATED}/layer_signatures.h ${GENERATED}/layer_entries.c)
add_custom_command(
  OUTPUT ${generated}
  COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${GENERATOR} ${PYTHON} -B
          ${CMAKE_CURRENT_SOURCE_DIR}/generate.py ${VULKAN_REGISTRY_DIR}/vk.xml ${GENERATED}
  DEPENDS generate.py ${GENERATOR}/registry.py ${VULKAN_REGISTRY_DIR}/vk.xml generated_registry
  COMMENT "Writing the fault layer's entry points" VERBATIM)

# Faults register themselves, so every one of their objects must be linked.
file(GLOB sources CONFIGURE_DEPENDS core/*.c faults/*.c devices/*.c)
add_library(faults OBJECT ${sources} ${generated})
set_target_properties(faults PROPERTIES C_VISIBILITY_PRESET hidden)
target_include_directories(faults SYSTEM PUBLIC ${SPIRV_INCLUDE_DIR})
find_package(Threads REQUIRED)
target_link_libraries(faults PUBLIC framework Threads::Threads)

add_library(VkLayer_vkfeat_faults MODULE)
target_link_libraries(VkLayer_vkfeat_faults PRIVATE faults)
# The layer keeps its tables when the loader closes it between two instances.
target_link_options(VkLayer_vkfeat_faults PRIVATE LINKER:--exclude-libs,ALL LINKER:-z,nodelete)
configure_file(manifest.json manifest/faults.json COPYONLY)

add_executable(list_faults list_faults.c)
target_link_libraries(list_faults PRIVATE faults)

add_custom_target(fault_layer DEPENDS VkLayer_vkfeat_faults list_faults runner)

configure_file(discover.cmake.in discover.cmake @ONLY)
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES
             ${CMAKE_CURRENT_BINARY_DIR}/discover.cmake)

add_test(NAME faults.every_feature_has_one
         COMMAND ${PROJECT_SOURCE_DIR}/scripts/check-faults --build ${PROJECT_BINARY_DIR} --complete)
set_tests_properties(faults.every_feature_has_one PROPERTIES LABELS faults)

add_executable(device_parts device_parts.c ${PROJECT_SOURCE_DIR}/runner/main.c)
target_link_libraries(device_parts PRIVATE runner_core)
add_test(NAME faults.device_parts_take_effect
         COMMAND ${WITH_DRIVER} lavapipe-25 $<TARGET_FILE:device_parts> --output device_parts.out)
set(environment VK_ADD_LAYER_PATH=${CMAKE_CURRENT_BINARY_DIR}/manifest
                VK_INSTANCE_LAYERS=VK_LAYER_VKFEAT_faults
                VKFEAT_FAULTS=part.portability_subset,device.bare_1_2,part.garbage)
set_tests_properties(faults.device_parts_take_effect PROPERTIES LABELS faults
                     ENVIRONMENT "${environment}" PASS_REGULAR_EXPRESSION "4 cases: 4 pass")

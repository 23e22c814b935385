# The stand-in loader with which scripts/bench tells vkfeat's time from the driver's.

set(wrappers ${GENERATED}/timed_commands.c)
add_custom_command(
  OUTPUT ${wrappers}
  COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/layer:${GENERATOR}
          ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/wrap_commands.py ${VULKAN_REGISTRY_DIR}/vk.xml
          ${wrappers}
  DEPENDS wrap_commands.py ../layer/generate.py ${GENERATOR}/registry.py
          ${VULKAN_REGISTRY_DIR}/vk.xml generated_registry
  COMMENT "Writing the timed commands" VERBATIM)

add_library(timing_loader MODULE timing_loader.c ${wrappers})
set_target_properties(timing_loader PROPERTIES OUTPUT_NAME vulkan SUFFIX .so.1
                                               C_VISIBILITY_PRESET hidden)
target_link_libraries(timing_loader PRIVATE ${CMAKE_DL_LIBS})

if(VKFEAT_TESTS)
  add_test(NAME bench.measures COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_bench.py
                                       ${PROJECT_BINARY_DIR})
  set_tests_properties(bench.measures PROPERTIES LABELS runner)
endif()

set(sanitized ${CMAKE_CURRENT_BINARY_DIR}/sanitized)
add_test(NAME build.sanitized
         COMMAND ${CMAKE_CTEST_COMMAND} --build-and-test ${PROJECT_SOURCE_DIR} ${sanitized}
                 --build-generator ${CMAKE_GENERATOR} --build-target runner --build-noclean
                 --build-options -DVKFEAT_SANITIZE=ON -DCMAKE_BUILD_TYPE=None
                 -DVULKAN_SDK=${VULKAN_SDK} -DVKFEAT_SHADER_CACHE=${VKFEAT_SHADER_CACHE})
set_tests_properties(build.sanitized PROPERTIES FIXTURES_SETUP sanitized PROCESSORS 2 LABELS build)

# Drivers leak, and those that crash must do so as their baseline says.
file(GLOB baseline ${BASELINES}/lavapipe-25*.csv)
add_test(NAME build.suite_under_sanitizers
         COMMAND ${WITH_DRIVER} lavapipe-25 ${sanitized}/runner --baseline ${baseline}
                 --timeout 30 --output ${sanitized}/results)
set_tests_properties(
  build.suite_under_sanitizers PROPERTIES FIXTURES_REQUIRED sanitized PROCESSORS 2 LABELS build
  FAIL_REGULAR_EXPRESSION "while closing the driver|runtime error:|AddressSanitizer"
  ENVIRONMENT "ASAN_OPTIONS=detect_leaks=0:handle_segv=0:allocator_may_return_null=1:malloc_context_size=0")

add_test(NAME build.configuration
         COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_configuration.py)
set_tests_properties(build.configuration PROPERTIES LABELS build
                     ENVIRONMENT VULKAN_SDK=${VULKAN_SDK})

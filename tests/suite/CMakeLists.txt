# The whole suite on each software driver, under the validation layer, against its baseline.

foreach(driver lavapipe-22 lavapipe-25 lavapipe-26 swiftshader)
  file(GLOB baseline ${BASELINES}/${driver}*.csv)
  add_test(NAME suite.${driver}
           COMMAND ${WITH_DRIVER} ${driver} $<TARGET_FILE:runner> --validate --baseline ${baseline}
                   --timeout 30 --output ${CMAKE_CURRENT_BINARY_DIR}/${driver})
  set_tests_properties(suite.${driver} PROPERTIES LABELS "suite;whole-suite" PROCESSORS 2
                                                  FIXTURES_SETUP results.${driver})

  add_test(NAME suite.format_bits_are_exercised.${driver}
           COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/check_format_bits.py
                   ${CMAKE_CURRENT_BINARY_DIR}/${driver}/results.jsonl ${WITH_DRIVER} ${driver}
                   $<TARGET_FILE:list_format_bits>)
  set_tests_properties(suite.format_bits_are_exercised.${driver}
                       PROPERTIES LABELS "suite;whole-suite" FIXTURES_REQUIRED results.${driver})
endforeach()

# It goes first, because it fills the shader cache for the fault checks and the sanitizer run.
set_tests_properties(suite.lavapipe-25 PROPERTIES COST 10000)

add_test(NAME suite.never_run_cases_are_valid
         COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/check_never_run.py
                 ${PROJECT_SOURCE_DIR}/scripts/with-fault ${PROJECT_BINARY_DIR}
                 $<TARGET_FILE:list_never_run>)
set_tests_properties(suite.never_run_cases_are_valid PROPERTIES LABELS suite)
add_executable(list_never_run list_never_run.c)
target_link_libraries(list_never_run PRIVATE cases framework)

add_test(NAME suite.baselines_name_their_rules
         COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/check_baselines.py
                 $<TARGET_FILE:runner> ${BASELINES})
set_tests_properties(suite.baselines_name_their_rules PROPERTIES LABELS suite)

add_executable(list_format_bits list_format_bits.c)
target_link_libraries(list_format_bits PRIVATE cases framework)

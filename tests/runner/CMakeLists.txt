# The runner as its users meet it, mostly on the small suite in cases/.

file(GLOB_RECURSE scripted_cases CONFIGURE_DEPENDS cases/*.c)
add_executable(scripted_runner ${scripted_cases} ${PROJECT_SOURCE_DIR}/runner/main.c)
target_link_libraries(scripted_runner PRIVATE runner_core)

# With Clang: -DVKFEAT_FUZZ=ON -DVKFEAT_SANITIZE=ON. See docs/file-formats.md.
option(VKFEAT_FUZZ "Build the libFuzzer program for the runner's file readers" OFF)
add_library(fuzz_entry OBJECT fuzz_readers.c)
target_link_libraries(fuzz_entry PUBLIC runner_core)
if(VKFEAT_FUZZ)
  target_compile_options(runner_core PRIVATE -fsanitize=fuzzer-no-link)
  add_executable(fuzz_readers)
  target_link_libraries(fuzz_readers PRIVATE fuzz_entry)
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
endif()

file(GLOB modules CONFIGURE_DEPENDS test_*.py)
foreach(module ${modules})
  cmake_path(GET module STEM stem)
  string(REPLACE "test_" "runner." name ${stem})
  add_test(NAME ${name}
           COMMAND ${WITH_DRIVER} lavapipe-25 ${PYTHON} -B -m unittest ${stem}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS runner TIMEOUT 300
                       ENVIRONMENT VKFEAT_BUILD=${PROJECT_BINARY_DIR})
endforeach()

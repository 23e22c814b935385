foreach(linter format tidy shell flake8 mypy)
  add_test(NAME lint.${linter}
           COMMAND ${PROJECT_SOURCE_DIR}/scripts/lint ${linter} ${PROJECT_BINARY_DIR})
  set_tests_properties(lint.${linter} PROPERTIES LABELS lint)
endforeach()
set_tests_properties(lint.tidy PROPERTIES PROCESSORS 2)

add_test(NAME lint.includes COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/check_includes.py)
add_test(NAME lint.generated_docs COMMAND ${PYTHON} -B ${PROJECT_SOURCE_DIR}/scripts/update-docs
                                          --check --runner $<TARGET_FILE:runner>)
set_tests_properties(lint.includes lint.generated_docs PROPERTIES LABELS lint)

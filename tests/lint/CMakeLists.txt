foreach(linter format tidy shell flake8 mypy)
  add_test(NAME lint.${linter}
           COMMAND ${PROJECT_SOURCE_DIR}/scripts/lint ${linter} ${PROJECT_BINARY_DIR})
  set_tests_properties(lint.${linter} PROPERTIES LABELS lint)
endforeach()
set_tests_properties(lint.tidy PROPERTIES PROCESSORS 2)

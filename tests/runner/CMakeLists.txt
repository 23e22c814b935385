add_executable(scripted_runner scripted_cases.c ${PROJECT_SOURCE_DIR}/runner/main.c)
target_link_libraries(scripted_runner PRIVATE runner_core)

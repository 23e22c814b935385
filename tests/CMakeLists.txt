pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)

set(WITH_DRIVER ${PROJECT_SOURCE_DIR}/scripts/with-driver)
set(BASELINES ${PROJECT_SOURCE_DIR}/results/baselines)

# Each folder holds one kind of test.
file(GLOB kinds CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(kind ${kinds})
  cmake_path(GET kind PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

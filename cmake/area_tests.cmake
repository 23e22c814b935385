# The suite as CTest tests on this machine's GPUs, one for each area: see docs/farm.md.

set(VKFEAT_AREA_ARGUMENTS "" CACHE STRING
    "Runner arguments for the area tests; <gpu> stands for the id that CTest allocated")

# Each folder under `cases` is an area.
function(add_area_tests runner cases)
  file(GLOB_RECURSE areas CONFIGURE_DEPENDS RELATIVE ${cases} ${cases}/*.c)
  list(FILTER areas INCLUDE REGEX /)
  list(TRANSFORM areas REPLACE "/.*" "")
  list(REMOVE_DUPLICATES areas)
  foreach(area ${areas})
    add_test(NAME area.${area}
             COMMAND ${CMAKE_COMMAND} -DRUNNER=${runner} -DAREA=${area}
                     "-DARGUMENTS=${VKFEAT_AREA_ARGUMENTS}"
                     -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/run_area.cmake)
    set_tests_properties(area.${area} PROPERTIES LABELS "area;${area}" RESOURCE_GROUPS gpus:1)
  endforeach()
endfunction()

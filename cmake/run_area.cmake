# Runs one area on the GPU that CTest allocated, or without a resource file on the default device.

set(gpu 0)
set(device)
if("$ENV{CTEST_RESOURCE_GROUP_0_GPUS}" MATCHES "^id:([^,]+),")
  set(gpu ${CMAKE_MATCH_1})
  set(device --device ${gpu})
endif()
string(REPLACE "<gpu>" ${gpu} ARGUMENTS "${ARGUMENTS}")
separate_arguments(ARGUMENTS UNIX_COMMAND "${ARGUMENTS}")
execute_process(COMMAND ${RUNNER} --area ${AREA} --output results/${AREA} ${device} ${ARGUMENTS}
                COMMAND_ERROR_IS_FATAL ANY)

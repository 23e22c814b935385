# Sources made at build time: tables from vk.xml, and embedded shaders.

set(GENERATED ${PROJECT_BINARY_DIR}/generated)
set(GENERATOR ${PROJECT_SOURCE_DIR}/framework/generator)
set(VKFEAT_SHADER_CACHE ${PROJECT_BINARY_DIR}/shader-cache CACHE PATH
    "Compiled shaders by content; several build folders may share it")

set(registry_outputs registry_sizes.h registry_tables.c command_table.h command_table.c
                     profile_table.c)
list(TRANSFORM registry_outputs PREPEND ${GENERATED}/)
set(registry_generator generate.py registry.py conditions.py tables.py commands.py profiles.py)
list(TRANSFORM registry_generator PREPEND ${GENERATOR}/)
add_custom_command(
  OUTPUT ${registry_outputs}
  COMMAND ${PYTHON} -B ${GENERATOR}/generate.py ${VULKAN_REGISTRY_DIR}/vk.xml ${GENERATED}
  DEPENDS ${registry_generator} ${VULKAN_REGISTRY_DIR}/vk.xml
          ${VULKAN_REGISTRY_DIR}/profiles/VP_KHR_roadmap.json
  COMMENT "Reading vk.xml" VERBATIM)
add_custom_target(generated_registry DEPENDS ${registry_outputs})

# Sets `result` to one generated C file for each shader under `root`. Files named *.glsl or *.inc
# are only included by others.
function(embed_shaders result root)
  file(GLOB_RECURSE shaders CONFIGURE_DEPENDS RELATIVE ${root} ${root}/*)
  list(FILTER shaders INCLUDE REGEX
       "\\.(comp|vert|tesc|tese|geom|frag|task|mesh|rgen|rint|rahit|rchit|rmiss|rcall|probe|spvasm)$")
  set(outputs)
  foreach(shader ${shaders})
    set(output ${CMAKE_CURRENT_BINARY_DIR}/generated/shaders/${shader}.c)
    add_custom_command(
      OUTPUT ${output}
      COMMAND ${PYTHON} -B -S ${GENERATOR}/compile_shader.py --root ${root}
              --source ${root}/${shader} --output ${output} --cache ${VKFEAT_SHADER_CACHE}
              --glslang ${GLSLANG} --spirv-as ${SPIRV_AS} --spirv-val ${SPIRV_VAL}
              --tool-versions ${SHADER_TOOL_VERSIONS}
      DEPENDS ${root}/${shader} ${GENERATOR}/compile_shader.py
      DEPFILE ${output}.d
      COMMENT "Compiling shader ${shader}" VERBATIM)
    list(APPEND outputs ${output})
  endforeach()
  set(${result} ${outputs} PARENT_SCOPE)
endfunction()

file(CONFIGURE OUTPUT ${GENERATED}/stb_image_write.c
     CONTENT "#define STB_IMAGE_WRITE_IMPLEMENTATION\n#include <stb_image_write.h>\n")

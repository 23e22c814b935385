# No software driver has DRM format modifiers, so their cases run on the fault layer's stand-in.
add_test(NAME reporting.drm_modifiers
         COMMAND ${PROJECT_SOURCE_DIR}/scripts/with-fault formats.linear_modifier_offered
                 --filter formats.required.drm --output ${CMAKE_CURRENT_BINARY_DIR}/drm)
set_tests_properties(reporting.drm_modifiers PROPERTIES LABELS faults
                     ENVIRONMENT VKFEAT_BUILD=${PROJECT_BINARY_DIR}
                     PASS_REGULAR_EXPRESSION "6 cases: 6 pass")

# `cmake --install` and CPack.

include(GNUInstallDirs)

# With jansson inside, the executable needs nothing but the C library, the loader and a driver.
find_library(JANSSON_ARCHIVE libjansson.a HINTS ${jansson_LIBDIR} ${jansson_LIBRARY_DIRS})
find_file(JANSSON_LICENCE copyright PATHS ${jansson_PREFIX}/share/doc/libjansson-dev NO_DEFAULT_PATH)
if(JANSSON_ARCHIVE AND JANSSON_LICENCE)
  set_property(TARGET PkgConfig::jansson PROPERTY INTERFACE_LINK_LIBRARIES ${JANSSON_ARCHIVE})
  install(FILES ${JANSSON_LICENCE} TYPE DOC RENAME jansson-copyright)
endif()

install(PROGRAMS $<TARGET_FILE:runner> TYPE BIN RENAME vkfeat)
install(CODE "if(CMAKE_INSTALL_DO_STRIP)
  execute_process(COMMAND \"${CMAKE_STRIP}\" --strip-debug
                  \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_BINDIR}/vkfeat\")
endif()")
install(PROGRAMS packaging/vkfeat-slurm TYPE BIN)
install(FILES packaging/vkfeat.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME vkfeat
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY results/baselines DESTINATION ${CMAKE_INSTALL_DATADIR}/vkfeat)
install(FILES docs/running.md docs/file-formats.md docs/farm.md LICENSE TYPE DOC)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The vkfeat developers" CACHE STRING "Maintainer of the .deb package")
set(CPACK_PACKAGE_FILE_NAME vkfeat-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_DESCRIPTION "Runs real work through each feature that a Vulkan device advertises,
and compares the result with what the specification allows.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libvulkan1)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "mesa-vulkan-drivers | vulkan-icd")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS vulkan-validationlayers)
include(CPack)

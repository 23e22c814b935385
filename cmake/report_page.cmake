# Embeds the parts of report.html as C strings: page_html, page_css and page_js.

set(declarations "#pragma once\n")
foreach(kind html css js)
  set(source ${PROJECT_SOURCE_DIR}/runner/report/page/page.${kind})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(READ ${source} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND declarations "static const char page_${kind}[] = \"${bytes}\";\n")
endforeach()
file(CONFIGURE OUTPUT ${GENERATED}/report_page.h CONTENT "@declarations@" @ONLY)

# invar::compiled holds each engine once, for the four fields that text can name. Each header of
# compiled/detail/ is one unit. Every unit parses the library anew, so there are few.
add_library(invar_compiled STATIC)
add_library(invar::compiled ALIAS invar_compiled)
foreach(unit finite_groups ideals group_jobs)
  file(CONFIGURE OUTPUT compiled/${unit}.cpp CONTENT "#include <invar/compiled/detail/${unit}.hpp>\n")
  target_sources(invar_compiled PRIVATE ${PROJECT_BINARY_DIR}/compiled/${unit}.cpp)
endforeach()
target_compile_definitions(invar_compiled PUBLIC INVAR_COMPILED)
target_link_libraries(invar_compiled PUBLIC invar)
set_target_properties(invar_compiled PROPERTIES EXPORT_NAME compiled)

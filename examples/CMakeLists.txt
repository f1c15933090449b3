# Each NAME.cpp is a whole program, and a test: it must print NAME.expected.
file(GLOB examples CONFIGURE_DEPENDS *.cpp)
foreach(source ${examples})
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_${name} ${source})
  if(name STREQUAL "own_field")  # its field is in no compiled library
    target_link_libraries(example_${name} PRIVATE invar::invar)
  else()
    target_link_libraries(example_${name} PRIVATE invar::compiled)
  endif()
  target_compile_options(example_${name} PRIVATE $<$<CONFIG:Release>:-O0>)
  add_test(NAME example_${name}
           COMMAND sh -c "\"$0\" | diff \"$1\" -" $<TARGET_FILE:example_${name}>
                   ${CMAKE_CURRENT_SOURCE_DIR}/${name}.expected)
endforeach()

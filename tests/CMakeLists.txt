if(Catch2_VERSION VERSION_LESS 3)
  add_library(invar_test_main STATIC support/main.cpp)
  target_link_libraries(invar_test_main PUBLIC Catch2::Catch2)
else()
  add_library(invar_test_main INTERFACE)
  target_link_libraries(invar_test_main INTERFACE Catch2::Catch2WithMain)
endif()

# Each folder is one translation unit, so that its templates are compiled once. Linking them all
# into one program also catches a missing `inline`.
add_executable(invar_tests)
target_include_directories(invar_tests PRIVATE .)
target_link_libraries(invar_tests PRIVATE invar::compiled invar_test_main)
# The tests run for less time than they compile, and keep their assertions in every build.
target_compile_options(invar_tests PRIVATE $<$<CONFIG:Release>:-O1> -UNDEBUG)
set_target_properties(invar_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(folder core field linear poly groebner ideal group invariant compact dynamics bracket molecule io surface)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  target_sources(invar_tests PRIVATE ${sources})
  if(sources)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
  endif()
endforeach()
# These instantiate nearly everything once more, on tiny cases.
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/invar_tests.dir/Unity/unity_surface_cxx.cxx
                            PROPERTIES COMPILE_OPTIONS -O0)
add_test(NAME quick COMMAND invar_tests "[quick]")
add_test(NAME standard COMMAND invar_tests "~[quick]~[.]")

# The tests of the command need NumPy, SciPy and SymPy, so take the first Python that has them.
function(invar_python_suffices result candidate)
  execute_process(COMMAND ${candidate} -c "import numpy, scipy, sympy" RESULT_VARIABLE failed ERROR_QUIET)
  if(failed)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(INVAR_PYTHON python3 VALIDATOR invar_python_suffices)

if(INVAR_PYTHON AND TARGET invar_cli)
  file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
  foreach(script ${scripts})
    get_filename_component(name ${script} NAME_WE)
    add_test(NAME cli_${name} COMMAND ${INVAR_PYTHON} -B ${script})
    set_tests_properties(cli_${name} PROPERTIES ENVIRONMENT "INVAR=$<TARGET_FILE:invar_cli>")
  endforeach()
else()
  message(STATUS "invar: the command is not tested, for want of a Python with NumPy, SciPy and SymPy")
endif()

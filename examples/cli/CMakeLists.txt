find_package(CLI11 2 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(invar_cli ${sources})
target_include_directories(invar_cli PRIVATE .)
target_link_libraries(invar_cli PRIVATE invar::compiled CLI11::CLI11)
set_target_properties(invar_cli PROPERTIES OUTPUT_NAME invar
                                           RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# One unit, lightly optimised: the time goes into the jobs.
set_target_properties(invar_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(invar_cli PRIVATE $<$<CONFIG:Release>:-O1>)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_BUILD_TYPE STREQUAL "Release")
  # Loading the shared C++ library takes longer than most small jobs.
  target_link_options(invar_cli PRIVATE -static-libstdc++ -static-libgcc)
endif()

# The command writes its own manual page and completion, from its table of jobs.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET invar_cli POST_BUILD
                     COMMAND invar_cli --manual > ${PROJECT_BINARY_DIR}/invar.1
                     COMMAND invar_cli --completion > ${PROJECT_BINARY_DIR}/invar.bash)
endif()

cmake_minimum_required(VERSION 3.25)

file(STRINGS include/invar/core/version.hpp invar_version_line REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" invar_version "${invar_version_line}")
project(invar VERSION ${invar_version} LANGUAGES CXX
        DESCRIPTION "Computational invariant theory: generators, series, relations, equivariants")

option(INVAR_BUILD_CLI "Build the invar command" ${PROJECT_IS_TOP_LEVEL})
option(INVAR_BUILD_COMPILED "Build invar::compiled, which the command and the tests do anyway" OFF)
option(INVAR_BUILD_TESTS "Build the tests and examples, if Catch2 is found" ${PROJECT_IS_TOP_LEVEL})
option(INVAR_BUILD_BENCHMARKS "Offer the benchmark programs as targets" ${PROJECT_IS_TOP_LEVEL})
option(INVAR_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  # -O3 compiles much longer and runs no faster: the kernels are vectorised explicitly.
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_CXX_EXTENSIONS OFF)
endif()

include(GNUInstallDirs)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/.cmake)
find_package(GMP REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE invar_headers CONFIGURE_DEPENDS include/invar/*.hpp)
add_library(invar INTERFACE)
add_library(invar::invar ALIAS invar)
target_sources(invar INTERFACE FILE_SET HEADERS BASE_DIRS include FILES ${invar_headers})
target_compile_features(invar INTERFACE cxx_std_20)
target_link_libraries(invar INTERFACE Boost::headers GMP::GMP Threads::Threads ${CMAKE_DL_LIBS})

if(INVAR_BUILD_COMPILED OR INVAR_BUILD_CLI OR INVAR_BUILD_TESTS)
  include(.cmake/compiled.cmake)
endif()

if(INVAR_BUILD_CLI)
  add_subdirectory(examples/cli)
endif()

if(INVAR_BUILD_TESTS)
  find_package(Catch2 QUIET)
  if(Catch2_FOUND)
    enable_testing()
    add_subdirectory(examples)
    add_subdirectory(tests)
  else()
    message(STATUS "invar: Catch2 was not found, so there are no tests")
  endif()
endif()

if(INVAR_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks EXCLUDE_FROM_ALL)
endif()

if(INVAR_INSTALL)
  include(.cmake/install.cmake)
endif()

# A project that uses invar: installed and compiled, or fetched from INVAR_URL and header-only.
cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(INVAR_URL)
  include(FetchContent)
  FetchContent_Declare(invar GIT_REPOSITORY ${INVAR_URL} GIT_TAG ${INVAR_TAG})
  FetchContent_MakeAvailable(invar)
else()
  find_package(invar 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
if(INVAR_URL)
  target_link_libraries(consumer PRIVATE invar::invar)
else()
  target_link_libraries(consumer PRIVATE invar::compiled)
endif()

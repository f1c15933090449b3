# A project that uses invar: installed, or fetched from INVAR_URL, which is add_subdirectory.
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
target_link_libraries(consumer PRIVATE invar::invar)

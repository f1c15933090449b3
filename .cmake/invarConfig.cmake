include(CMakeFindDependencyMacro)

list(PREPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
find_dependency(GMP)
list(POP_FRONT CMAKE_MODULE_PATH)
find_dependency(Boost 1.74)
find_dependency(Threads)

include("${CMAKE_CURRENT_LIST_DIR}/invarTargets.cmake")

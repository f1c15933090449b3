include(CMakePackageConfigHelpers)

set(invar_cmake_dir ${CMAKE_INSTALL_DATADIR}/cmake/invar)
install(TARGETS invar EXPORT invarTargets FILE_SET HEADERS
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT invarTargets NAMESPACE invar:: DESTINATION ${invar_cmake_dir})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/invarConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES .cmake/invarConfig.cmake .cmake/FindGMP.cmake
              ${PROJECT_BINARY_DIR}/invarConfigVersion.cmake
        DESTINATION ${invar_cmake_dir})
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

if(TARGET invar_cli)
  install(TARGETS invar_cli)
endif()

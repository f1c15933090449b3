include(CMakePackageConfigHelpers)

set(invar_cmake_dir ${CMAKE_INSTALL_DATADIR}/cmake/invar)
install(TARGETS invar EXPORT invarTargets FILE_SET HEADERS
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(INVAR_BUILD_COMPILED OR INVAR_BUILD_CLI)
  install(TARGETS invar_compiled EXPORT invarTargets)
endif()
install(EXPORT invarTargets NAMESPACE invar:: DESTINATION ${invar_cmake_dir})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/invarConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES .cmake/invarConfig.cmake .cmake/FindGMP.cmake
              ${PROJECT_BINARY_DIR}/invarConfigVersion.cmake
        DESTINATION ${invar_cmake_dir})
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

file(RELATIVE_PATH invar_pc_to_prefix /prefix/${CMAKE_INSTALL_DATADIR}/pkgconfig /prefix)
configure_file(.cmake/invar.pc.in invar.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/invar.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

if(TARGET invar_cli)
  install(TARGETS invar_cli)
  install(FILES ${PROJECT_BINARY_DIR}/invar.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)
  install(FILES ${PROJECT_BINARY_DIR}/invar.bash RENAME invar
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions OPTIONAL)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB TGZ)
  set(CPACK_PACKAGE_CONTACT "The invar maintainers")
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libboost-dev, libgmp-dev, libsymspg1")
  include(CPack)
endif()

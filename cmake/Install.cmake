# `cmake --install` and the Debian package.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(manual ${PROJECT_BINARY_DIR}/manual)
add_custom_command(OUTPUT ${manual}/ambuplan.1 ${manual}/ambuplan.bash ${manual}/_ambuplan ${manual}/commands.md
                          ${manual}/_options.py
                   COMMAND ambuplan_cli manual --out ${manual} DEPENDS ambuplan_cli VERBATIM
                   COMMENT "Writing the man page and shell completion")
add_custom_target(manual ALL DEPENDS ${manual}/ambuplan.1)
# The two files in the source that follow from the table of options.
add_custom_target(update_generated DEPENDS ${manual}/commands.md ${manual}/_options.py VERBATIM
                  COMMAND ${CMAKE_COMMAND} -E copy ${manual}/commands.md ${PROJECT_SOURCE_DIR}/docs
                  COMMAND ${CMAKE_COMMAND} -E copy ${manual}/_options.py ${PROJECT_SOURCE_DIR}/python/ambuplan)

install(TARGETS ambuplan_cli)
install(FILES ${manual}/ambuplan.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${manual}/ambuplan.bash RENAME ambuplan DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
# Debian's zsh looks in site-functions under /usr/local, but in vendor-completions under /usr.
install(FILES ${manual}/_ambuplan DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
install(FILES ${manual}/_ambuplan DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
install(FILES LICENSE RENAME copyright TYPE DOC)
install(FILES web/THIRD_PARTY.txt TYPE DOC)
install(DIRECTORY docs/ TYPE DOC)
install(DIRECTORY schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/ambuplan)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ambuplan)
install(TARGETS ambuplan_library EXPORT ambuplan FILE_SET HEADERS INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT ambuplan NAMESPACE ambuplan:: FILE ambuplanConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(ambuplanConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/ambuplanConfigVersion.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ambuplan authors")
set(CPACK_PACKAGE_DESCRIPTION "Reads a call log and a list of stations, places basic and advanced life support
ambulances, tests the plan on held-out days and writes a report with a map.
This package has the program and the C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# dpkg-shlibdeps finds the libraries; these are what --osrm loads and --timezone reads.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libcurl4, tzdata")
# These bring the libraries that are loaded only for --crs, some GIS formats and zip files in Deflate64.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gdal-bin, libunarr1, proj-bin")
include(CPack)

find_package(ZLIB REQUIRED)
pkg_check_modules(minizip REQUIRED IMPORTED_TARGET GLOBAL minizip)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET GLOBAL uchardet)
ambuplan_module(files PUBLIC ambuplan_model PRIVATE PkgConfig::minizip PkgConfig::uchardet ZLIB::ZLIB ${CMAKE_DL_LIBS})

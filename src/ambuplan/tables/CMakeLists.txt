find_package(EXPAT REQUIRED)
find_package(simdjson REQUIRED)
# PROJ and GDAL are not linked: files/shared_library.hpp loads them when a file needs them.
find_path(AMBUPLAN_PROJ_INCLUDE proj.h REQUIRED)

ambuplan_module(tables PUBLIC ambuplan_files PRIVATE EXPAT::EXPAT simdjson::simdjson)
target_include_directories(ambuplan_tables SYSTEM PRIVATE ${AMBUPLAN_PROJ_INCLUDE})

find_package(BZip2 REQUIRED)
find_package(CURL REQUIRED)
find_package(date REQUIRED)
find_package(EXPAT REQUIRED)
find_package(GDAL CONFIG REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(simdjson REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET GLOBAL uchardet)

ambuplan_module(io
  PUBLIC ambuplan_model ambuplan_demand
         $<TARGET_NAME_IF_EXISTS:ambuplan_travel> $<TARGET_NAME_IF_EXISTS:ambuplan_assess>
  PRIVATE BZip2::BZip2 CURL::libcurl date::date-tz EXPAT::EXPAT GDAL::GDAL nlohmann_json::nlohmann_json
          PkgConfig::uchardet simdjson::simdjson TBB::tbb Threads::Threads ZLIB::ZLIB)

#pragma once

#include <cstdint>
#include <string>

#include "ambuplan/files/shared_library.hpp"
#include "ambuplan/tables/gis/features.hpp"

namespace ambuplan::detail {

/// The part of GDAL's C API that is used, which has not changed since GDAL 3.2. It is declared here so that building
/// needs nothing of GDAL. Every handle is a void*, and every enum an int.
struct GdalApi {
    using ErrorHandler = void(int, int, const char*);
    using Fetch = void*(const char*, const char* const*, void*, void*, void*, void*, void*);

    static constexpr unsigned open_vector = 4;  ///< GDAL_OF_VECTOR
    static constexpr int no_geometry = 100;     ///< wkbNone
    static constexpr int real_field = 2;        ///< OFTReal
    static constexpr int failure = 3;           ///< CE_Failure

    SharedLibrary library{"gdal", "AMBUPLAN_GDAL_LIBRARY", 28, 50};

    void (*register_all)() = library["GDALAllRegister"];
    void* (*open)(const char*, unsigned, const char* const*, const char* const*,
                  const char* const*) = library["GDALOpenEx"];
    void (*close)(void*) = library["GDALClose"];
    void* (*driver)(void*) = library["GDALGetDatasetDriver"];
    const char* (*driver_name)(void*) = library["GDALGetDriverShortName"];
    int (*layer_count)(void*) = library["GDALDatasetGetLayerCount"];
    void* (*layer)(void*, int) = library["GDALDatasetGetLayer"];

    const char* (*layer_name)(void*) = library["OGR_L_GetName"];
    void* (*layer_fields)(void*) = library["OGR_L_GetLayerDefn"];
    int (*geometry_type)(void*) = library["OGR_L_GetGeomType"];
    const char* (*key_column)(void*) = library["OGR_L_GetFIDColumn"];
    void* (*layer_system)(void*) = library["OGR_L_GetSpatialRef"];
    void (*rewind)(void*) = library["OGR_L_ResetReading"];
    void* (*next_feature)(void*) = library["OGR_L_GetNextFeature"];

    int (*field_count)(void*) = library["OGR_FD_GetFieldCount"];
    int (*field_index)(void*, const char*) = library["OGR_FD_GetFieldIndex"];
    void* (*field)(void*, int) = library["OGR_FD_GetFieldDefn"];
    const char* (*field_name)(void*) = library["OGR_Fld_GetNameRef"];
    int (*field_type)(void*) = library["OGR_Fld_GetType"];

    void (*destroy_feature)(void*) = library["OGR_F_Destroy"];
    std::int64_t (*key)(void*) = library["OGR_F_GetFID"];
    int (*is_filled)(void*, int) = library["OGR_F_IsFieldSetAndNotNull"];
    double (*real)(void*, int) = library["OGR_F_GetFieldAsDouble"];
    const char* (*text)(void*, int) = library["OGR_F_GetFieldAsString"];
    void* (*geometry)(void*) = library["OGR_F_GetGeometryRef"];
    int (*is_empty)(void*) = library["OGR_G_IsEmpty"];
    void (*envelope)(void*, Extent*) = library["OGR_G_GetEnvelope"];  ///< Extent is laid out as OGREnvelope is.

    const char* (*authority_code)(void*, const char*) = library["OSRGetAuthorityCode"];
    int (*is_geographic)(void*) = library["OSRIsGeographic"];
    int (*is_projected)(void*) = library["OSRIsProjected"];
    int (*to_wkt)(void*, char**) = library["OSRExportToWkt"];

    void* (*allocate)(std::size_t, std::size_t) = library["CPLCalloc"];
    void (*free)(void*) = library["VSIFree"];
    int (*is_utf8)(const char*, int) = library["CPLIsUTF8"];
    void (*set_option)(const char*, const char*) = library["CPLSetThreadLocalConfigOption"];
    void (*push_error_handler)(ErrorHandler*) = library["CPLPushErrorHandler"];
    void (*pop_error_handler)() = library["CPLPopErrorHandler"];
    void (*reset_error)() = library["CPLErrorReset"];
    int (*last_error_type)() = library["CPLGetLastErrorType"];
    const char* (*last_error)() = library["CPLGetLastErrorMsg"];
    int (*push_fetch)(Fetch*, void*) = library["CPLHTTPPushFetchCallback"];
    int (*pop_fetch)() = library["CPLHTTPPopFetchCallback"];
};

/// Loads GDAL and registers its drivers, once. Call none of its functions unless `library.is_whole()`.
[[nodiscard]] const GdalApi& gdal();

/// While one lives, GDAL on this thread prints nothing and fetches nothing, whatever a file links to.
class QuietGdal {
public:
    QuietGdal();
    QuietGdal(const QuietGdal&) = delete;
    QuietGdal& operator=(const QuietGdal&) = delete;
    ~QuietGdal();

    /// GDAL's last error since this was made; empty if there was none.
    [[nodiscard]] static std::string failure();
};

}  // namespace ambuplan::detail

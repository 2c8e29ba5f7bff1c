#pragma once

#include <sys/types.h>

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace ambuplan::detail {

using OpenFile = std::shared_ptr<std::FILE>;

/// Keeps a file that was just opened from other child processes, and closes it in the end. Throws if it is null.
[[nodiscard]] OpenFile owned_file(std::FILE* file);

/// Queries of one Parquet file, run by DuckDB's program. In a process of its own, a damaged file cannot crash this one.
/// It gets the file as its standard input, so no name is taken for a pattern or for SQL, and it may open nothing else:
/// no extension, no other file and no address.
class DuckDb {
public:
    /// What the queries call the file.
    static constexpr std::string_view input = "'/dev/fd/0'";

    /// `name` is for messages. `macros` are statements that the queries need. Throws InputError if DuckDB is not
    /// installed, or is too old.
    DuckDb(std::string name, std::FILE* file, const std::vector<std::string>& queries, std::string_view macros = {});

    /// The next row of any query, with nothing for a null. False at the end. Throws InputError if a query failed.
    bool next(std::vector<std::string>& cells);

private:
    /// Ends the process, wherever it has got to.
    struct Process {
        Process() = default;
        Process(const Process&) = delete;
        Process& operator=(const Process&) = delete;
        ~Process();

        pid_t id = -1;
    };

    void start(std::FILE* file, std::vector<std::string> words);
    [[nodiscard]] int next_byte();
    [[nodiscard]] bool read_row(std::vector<std::string>& cells);
    [[nodiscard]] std::string complaint() const;

    std::string name_;
    OpenFile errors_ = owned_file(std::tmpfile());
    OpenFile output_;
    Process process_;
    std::int64_t packed_bytes_ = 0;
    std::int64_t unpacked_bytes_ = 0;
    bool is_done_ = false;
};

}  // namespace ambuplan::detail

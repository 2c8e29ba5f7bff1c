# shellcheck shell=bash
# Sourced by the other scripts: moves to the checkout and installs what is missing.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# Debian 12's names.
program_packages=(
    g++ cmake ninja-build pkg-config ccache tzdata gdal-bin libunarr1
    coinor-libcbc-dev coinor-libcgl-dev coinor-libclp-dev coinor-libosi-dev
    libbz2-dev libcli11-dev libcurl4-openssl-dev libeigen3-dev libexpat1-dev libfmt-dev libcctz-dev libminizip-dev libproj-dev
    libjs-chart.js libjs-leaflet libnanoflann-dev libosmium2-dev libprotozero-dev libtbb-dev libboost-dev libuchardet-dev
    libcpp-httplib-dev liblz4-dev libsimdjson-dev libtomlplusplus-dev nlohmann-json3-dev zlib1g-dev
)
test_packages=(
    chromium dpkg-dev file git glpk-utils groff-base libgmock-dev libgtest-dev python3-dev python3-venv zsh
)
lint_packages=(clang-format clang-tidy shellcheck)

say() { printf '\n== %s\n' "$*" >&2; }

install_packages() {
    if ! command -v apt-get >/dev/null; then
        say "This system has no apt-get. If the next step fails, install your system's counterparts of:"
        printf '%s\n' "$*" | fold -sw 100 >&2
        return
    fi
    local package missing=() as_root=()
    for package; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "Packages are missing and there is no sudo. Run this as root, then try again:"
            echo "apt-get update && apt-get install --no-install-recommends ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    say "Installing ${missing[*]}"
    # One unreachable package source need not stop us: the install says whether it mattered.
    "${as_root[@]}" apt-get -o DPkg::Lock::Timeout=300 update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -o DPkg::Lock::Timeout=300 install -qq --no-install-recommends "${missing[@]}"
}

# DuckDB's program reads Parquet, and ambuplan looks for it beside itself. Debian has no package of it.
set_up_parquet() {
    local wanted folder=build/duckdb-package
    wanted=$(grep '^duckdb-cli==' requirements-dev.txt)
    [[ -x build/duckdb && -d $folder/duckdb_cli-${wanted#*==}.dist-info ]] && return
    say "Installing DuckDB as build/duckdb"
    if { python3 -m pip --version &>/dev/null || install_packages python3-pip; } &&
        PIP_ROOT_USER_ACTION=ignore python3 -m pip install --quiet --disable-pip-version-check --upgrade --no-compile \
            --retries 1 --target $folder --no-deps --only-binary :all: "$wanted" &&
        install -m 755 $folder/duckdb_cli/duckdb build/duckdb; then
        rm $folder/duckdb_cli/duckdb
    else
        say "DuckDB could not be installed here, so Parquet files are refused unless duckdb is on the PATH"
    fi
}

set_up_program() {
    install_packages "${program_packages[@]}"
    set_up_parquet
}

# Leaves .venv first on the PATH.
set_up_python() {
    install_packages "${program_packages[@]}" python3-dev python3-venv "$@"
    if ! cmp -s requirements-dev.txt .venv/installed.txt; then
        say "Installing Python packages into .venv"
        python3 -m venv .venv
        .venv/bin/python -m pip install --quiet --disable-pip-version-check -r requirements-dev.txt
        cp requirements-dev.txt .venv/installed.txt
    fi
    PATH=$PWD/.venv/bin:$PATH
}

set_up_tests() {
    set_up_python "${test_packages[@]}"
    set_up_parquet
}

# A real router to test against. Its wheel is for Python 3.12, but only the programs in it are used.
set_up_osrm() {
    local version=26.10.0
    [[ -d .venv/osrm/osrm_bindings-$version.dist-info ]] && return
    say "Installing OSRM into .venv/osrm"
    .venv/bin/python -m pip install --quiet --disable-pip-version-check --upgrade --target .venv/osrm --no-deps \
        --only-binary :all: --python-version 3.12 "osrm-bindings==$version" ||
        say "OSRM could not be installed here, so the tests against it will be skipped"
}

set_up_linters() {
    set_up_tests
    install_packages "${lint_packages[@]}"
    command -v npm >/dev/null || install_packages nodejs npm
    if ! cmp -s web/package-lock.json web/node_modules/installed.json; then
        say "Installing JavaScript linters into web/node_modules"
        npm ci --prefix web --no-audit --no-fund --loglevel error
        cp web/package-lock.json web/node_modules/installed.json
    fi
}

# build PRESET [TARGET...]
build() {
    local preset=$1
    shift
    say "Building ($preset)"
    cmake --preset "$preset" --log-level=WARNING
    cmake --build --preset "$preset" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(cores)}" ${1:+--target "$@"}
}

cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

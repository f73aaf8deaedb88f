# shellcheck shell=bash
# Installs what a script needs and the machine lacks. Source it from the repository's root:
#
#   source scripts/install.sh
#   need_system cmake mkoctfile:octave-dev gsl/gsl_spline.h:libgsl-dev
#   need_python numpy ruff==0.17.8

# An absolute path, because a script may change folder before it installs anything.
install_lock=$PWD/scripts/install.sh

# has_tool PROBE: whether a command, or a C or C++ header, is on this machine.
has_tool() {
    case $1 in
    *.h | *.hpp) echo "#include <$1>" | "${CXX:-c++}" -x c++ -E - >/dev/null 2>&1 ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

# apt_install PACKAGE...: installs Debian packages, or lists them and fails.
apt_install() {
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    [[ $EUID -eq 0 ]] || as_root=(sudo --non-interactive "${as_root[@]}")
    # The parts of scripts/test run side by side, and apt-get refuses to run twice at once.
    ! has_tool flock || as_root=(flock "$install_lock" "${as_root[@]}")
    if has_tool apt-get && "${as_root[@]}" true 2>/dev/null; then
        echo "Installing with apt-get: $*"
        # One unreachable source fails the update, though the others may have all that is needed.
        "${as_root[@]}" apt-get -qq update || true
        "${as_root[@]}" apt-get -qq install --no-install-recommends "$@" >/dev/null && return
    fi
    echo "Install these packages (Debian's names) and run this again: $*" >&2
    return 1
}

# need_system PROBE[:PACKAGE]...: installs the package of each command or header that is missing.
need_system() {
    local need missing=()
    for need in "$@"; do
        has_tool "${need%%:*}" || missing+=("${need#*:}")
    done
    [[ ${#missing[@]} -eq 0 ]] || apt_install "${missing[@]}"
}

# need_python NAME[==VERSION]...: puts .venv first on PATH and installs what it cannot see.
# It sees the machine's own packages, so run tools as `python3 -m NAME`.
need_python() {
    need_system python3 || return
    if ! .venv/bin/python3 -c 'import pip' 2>/dev/null; then
        python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv || return
        python3 -m venv --clear --system-site-packages .venv || return
    fi
    export PATH="$PWD/.venv/bin:$PATH"
    local pip=(python3 -m pip install --quiet --disable-pip-version-check)
    "${pip[@]}" --no-index "$@" 2>/dev/null && return
    echo "Installing into .venv with pip: $*"
    "${pip[@]}" "$@"
}

need_rust() {
    has_tool cargo && return
    echo "Install Rust (https://rustup.rs) and run this again." >&2
    return 1
}

# need_rust_components NAME...: adds those of rustfmt and clippy that are missing.
need_rust_components() {
    local component
    for component in "$@"; do
        cargo "${component#rust}" --version >/dev/null 2>&1 && continue
        echo "Installing with rustup: $component"
        rustup component add "$component" || return
    done
}

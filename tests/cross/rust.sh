# shellcheck shell=bash
# Provides a Rust compiler that has the standard library for other platforms. Expects scripts/install.sh.

linked_targets=(aarch64-unknown-linux-gnu x86_64-pc-windows-gnu)
checked_targets=(x86_64-pc-windows-msvc aarch64-apple-darwin)

# has_rust_targets TARGET...: whether the compiler in use has the standard library for each.
has_rust_targets() {
    local target
    for target in "$@"; do
        compgen -G "$("${RUSTC:-rustc}" --print target-libdir --target "$target")/libstd-*" >/dev/null || return
    done
}

# unpack_debian_rust DIRECTORY: Debian's compiler and its sources. Installing them would conflict with rustup.
unpack_debian_rust() (
    rm -rf "$1"
    mkdir -p "$1"/apt/partial
    cd "$1" || return
    # With lists of its own, apt can see ARM's packages without any change to the machine.
    local apt=(-qq -o Dir::State::lists="$PWD/apt" -o Dir::Cache="$PWD/apt" -o APT::Architectures::=arm64
        -o APT::Sandbox::User="$(id -un)")
    if ! has_tool apt-get || ! { apt-get "${apt[@]}" update || true; } ||
        ! apt-cache "${apt[@]}" show rust-web-src >/dev/null 2>&1; then
        echo "Run this first: rustup target add ${linked_targets[*]} ${checked_targets[*]}" >&2
        return 1
    fi

    needed_by() { apt-cache "${apt[@]}" depends "$1" | sed -n "s/^ *Depends: \($2.*\)/\1/p"; }
    local runtime version package
    runtime=$(needed_by libstd-rust-web-dev libstd-rust-web)
    apt_install "$(needed_by "$runtime" libllvm)"
    apt-get "${apt[@]}" download rustc-web rust-web-src libstd-rust-web-dev "$runtime"
    # ARM's library comes ready built, unless it lags behind the compiler. Then it is compiled like the others.
    version=$(dpkg --field rustc-web_*.deb Version)
    apt-get "${apt[@]}" download "libstd-rust-web-dev:arm64=$version" || true
    for package in *.deb; do
        dpkg --extract "$package" .
    done
    rm -r apt ./*.deb

    cat >rustc <<'END'
#!/bin/sh
usr=$(dirname "$0")/usr
LD_LIBRARY_PATH=$usr/lib/x86_64-linux-gnu:$usr/lib exec "$usr/bin/rustc" "$@"
END
    chmod +x rustc
)

# add_standard_library build|check TARGET: compiles it from source, and puts it where $RUSTC looks for it.
# `check` gives only what type-checking needs.
add_standard_library() (
    local action=$1 target=$2 crates=std libraries name
    [[ $action == check ]] || crates=std,test
    mkdir -p "$(dirname "$RUSTC")/$target"
    cd "$(dirname "$RUSTC")/$target" || return
    printf '[package]\nname = "empty"\nedition = "2024"\n[lib]\npath = "empty.rs"\n[workspace]\n' >Cargo.toml
    touch empty.rs
    # Without backtraces or optimisation, to be quick. What our loops use of it is compiled along with them.
    export RUSTC_BOOTSTRAP=1 RUSTFLAGS=--cap-lints=allow CARGO_PROFILE_RELEASE_OPT_LEVEL=0
    cargo "$action" --quiet --release -Zbuild-std="$crates" -Zbuild-std-features=panic-unwind \
        --target "$target" --target-dir built
    mv "built/$target/release/deps" lib
    if [[ $target == *-windows-gnu ]]; then
        for name in rsbegin rsend; do
            "$RUSTC" --target "$target" --emit obj -Awarnings -o "lib/$name.o" \
                "../usr/lib/rustlib/src/rust/library/rtstartup/$name.rs"
        done
    fi
    libraries=$("$RUSTC" --print target-libdir --target "$target")
    mkdir -p "$(dirname "$libraries")"
    mv lib "$libraries"
    rm -r "$PWD"
)

# need_rust_targets DIRECTORY: keeps the usual compiler if it has every target. Otherwise sets RUSTC to Debian's, which
# needs nothing but apt, and keeps it in DIRECTORY for the next time.
need_rust_targets() {
    has_rust_targets "${linked_targets[@]}" "${checked_targets[@]}" && return
    # The standard library for MinGW makes its import libraries with this.
    need_system x86_64-w64-mingw32-dlltool:binutils-mingw-w64-x86-64
    [[ -x $1/rustc ]] || unpack_debian_rust "$1"
    export RUSTC=$1/rustc
    # Side by side, because each keeps only one core busy.
    local target action jobs=() job
    for target in "${linked_targets[@]}" "${checked_targets[@]}"; do
        has_rust_targets "$target" && continue
        echo "Compiling Rust's standard library for $target"
        [[ " ${linked_targets[*]} " == *" $target "* ]] && action=build || action=check
        add_standard_library "$action" "$target" &
        jobs+=($!)
    done
    for job in "${jobs[@]}"; do
        wait "$job"
    done
}

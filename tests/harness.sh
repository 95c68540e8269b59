# What the test scripts share. Each is given the directory of a release build, and works outside the checkout.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$(cd "${1:?name the directory of the release build}" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset DESTDIR LIBDIR MAKEFLAGS
strict=(-O1 -g -Wall -Wextra -Werror)
passed=0 failed=0
# The commit of the last release.
release=4484463

# Usage: check NAME COMMAND...  The command must succeed at every step, and print nothing.
check() {
    set +e
    local start=$SECONDS
    (set -e; "${@:2}") >"$work/log" 2>&1
    local status=$?
    set -e
    if [ $status -eq 0 ] && [ ! -s "$work/log" ]; then
        echo "ok: $1 ($((SECONDS - start)) s)"
        passed=$((passed + 1))
    else
        echo "FAILED with status $status: $1"
        cat "$work/log"
        failed=$((failed + 1))
    fi
}

# Usage: quietly COMMAND...  Shows what it printed only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || { echo "$output" && return 1; }
}

# Usage: same EXPECTED FOUND
same() { diff <(echo "$1") <(echo "$2"); }

# Usage: use PREFIX  Sets `cflags` and `libs` for the installation there.
use() {
    export PKG_CONFIG_PATH=$1/lib/pkgconfig LD_LIBRARY_PATH=$1/lib
    # Without -r, read undoes pkg-config's backslashes.
    read -a cflags <<<"$(pkg-config --cflags rootiso)"
    read -a libs <<<"$(pkg-config --libs rootiso)"
}

install_and_use() {
    PREFIX=$work/prefix "$root/packaging/install" "$build"
    use "$work/prefix"
}

finish() {
    echo "$passed passed, $failed failed"
    [ $failed -eq 0 ]
}

# Sourced by the other scripts.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
target=${CARGO_TARGET_DIR:-$root/target}
[[ $target == /* ]] || target=$PWD/$target
harness=$target/debug/harness

fail() {
    echo "error: $*" >&2
    exit 1
}

# The dev profile is fully optimised. Arguments go to cargo.
build_harness() {
    cargo build --quiet --locked --manifest-path "$root/Cargo.toml" -p harness "$@"
}

# Makes the folder $scratch, which is removed on exit.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}

# Runs one comparison, and appends its rows to the file $results.
measure() {
    echo "harness $*" >&2
    "$harness" "$@" --out "$scratch/run" >"$scratch/log" 2>&1 || fail "$(tail -n 3 "$scratch/log")"
    sed -n '/^warning:/p' "$scratch/log" >&2
    if [[ -s $results ]]; then
        tail -n +2 "$scratch/run/results.csv" >>"$results"
    else
        cp "$scratch/run/results.csv" "$results"
    fi
}

# `measure`, run from the given folder so that the rows hold bare file names.
measure_in() {
    (cd "$1" && shift && measure "$@")
}

race_on_traces() {
    local traces=("$1"/*.trace)
    measure_in "$1" --study race --input "${traces[@]##*/}"
}

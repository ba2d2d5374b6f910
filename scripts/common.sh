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

race_on_workloads() {
    local size
    for size in "--vertices 1e5 --repeats 3" "--vertices 1e6 --repeats 1"; do
        local race=(measure --study race $size --operations 8e5 --time-limit 40)
        "${race[@]}" --structure ett,link-cut,lctree --workload random,deep,power-law,path,star,binary
        "${race[@]}" --structure hdt-ett,dndtree --workload critical,sparse,dense,window,teardown,grid,road
        "${race[@]}" --structure hdt-ett --workload ring,barbell,ladder
    done
}

race_on_traces() {
    local traces=("$1"/*.trace)
    measure_in "$1" --study race --time-limit 40 --structure hdt-ett,dndtree --input "${traces[@]##*/}"
}

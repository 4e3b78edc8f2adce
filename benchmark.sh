#!/bin/sh
# Measures the targets of docs/performance.md on seeded synthetic data, with the tool installed from its package.
# ./benchmark.sh measures scales 0.1 and 1; ./benchmark.sh 10 measures scales 1 and 10, and needs 20 GB of disk.
set -eu
cd "$(dirname "$0")"
. scripts/need-postgres.sh
need_postgres

scratch=$(mktemp -d)
finish() {
    if [ -n "${RELDB_BENCHMARK_KEEP:-}" ]; then
        echo "The servers still run, in $scratch" >&2
        return
    fi
    for home in "$scratch"/scale-*; do
        [ ! -d "$home" ] || RELDB_DB='' RELDB_HOME=$home "$scratch/tool/reldb" db stop >/dev/null
    done
    rm -rf "$scratch"
}
trap finish EXIT
trap 'exit 1' INT TERM

{
    scripts/install-tool.sh "$scratch/tool"
    dotnet new console --output "$scratch/empty"
    echo 'return 0;' >"$scratch/empty/Program.cs"
    dotnet publish "$scratch/empty" --output "$scratch/empty/out" --verbosity quiet
    dotnet publish tests/Reliability.Data.Benchmark --output "$scratch/benchmark" --verbosity quiet \
        -p:RunAnalyzers=false
} >&2
"$scratch/benchmark/Reliability.Data.Benchmark" "$scratch" "$scratch/tool/reldb" "$scratch/empty/out/empty" "${1:-1}"

#!/bin/sh
# Builds with the analyzers, checks the formatting, and runs every test on real PostgreSQL.
# Arguments go to `dotnet test`, as in: ./test.sh --filter Precedence
set -eu
cd "$(dirname "$0")"
. scripts/need-postgres.sh
need_postgres

# The tests of the pages look for the same names: see tests/Reliability.Data.Tests/Pages/Chromium.cs.
has_chromium() {
    for program in chromium chromium-browser google-chrome /Applications/Chromium.app/Contents/MacOS/Chromium; do
        command -v "$program" >/dev/null && return 0
    done
    return 1
}
[ -n "${RELDB_TEST_CHROMIUM:-}" ] || has_chromium ||
    install_package "Chromium (for the tests of the pages)" chromium chromium chromium chromium

# The same folders as in tests/Reliability.Data.Tests/Support/PgBouncer.cs: it is not on every user's path.
(PATH=$PATH:/usr/sbin:/usr/local/sbin && command -v pgbouncer >/dev/null) ||
    install_package "PgBouncer (for the tests behind a pooler)" pgbouncer pgbouncer pgbouncer pgbouncer

dotnet build --nologo --verbosity quiet
# The build has run the analyzers and the style rules of `dotnet format`. The layout is CSharpier's.
dotnet tool restore >/dev/null
dotnet csharpier check .

results=artifacts/test-results
rm -rf "$results"
status=0
dotnet test --no-build --nologo --logger "trx;LogFileName=results.trx" --results-directory "$results" "$@" || status=$?

count() { grep -o "<UnitTestResult [^>]* outcome=\"$1\"" "$results/results.trx" | wc -l | tr -d ' '; }
skipped=$(count NotExecuted)
[ "$skipped" = 0 ] ||
    echo "Skipped: $skipped (they need ../shared, or a pg_dump as new as the server: $results/results.trx says which)"
echo "$(count Passed) passed, $(count Failed) failed"
exit $status

#!/bin/sh
# Builds with the analyzers, checks the formatting, and runs every test on real PostgreSQL.
# Arguments go to `dotnet test`, as in: ./test.sh --filter Precedence
set -eu
cd "$(dirname "$0")"
. scripts/need-postgres.sh
need_postgres

dotnet build --nologo --verbosity quiet
dotnet format --verify-no-changes --no-restore

results=artifacts/test-results
rm -rf "$results"
status=0
dotnet test --no-build --nologo --logger "trx;LogFileName=results.trx" --results-directory "$results" "$@" || status=$?

count() { grep -o "<UnitTestResult [^>]* outcome=\"$1\"" "$results/results.trx" | wc -l | tr -d ' '; }
skipped=$(count NotExecuted)
[ "$skipped" = 0 ] || echo "Skipped: $skipped (checks on ../shared/real run only where that folder exists)"
echo "$(count Passed) passed, $(count Failed) failed"
exit $status

#!/usr/bin/env bash
# R CMD check --as-cran on the built tarball. Any error, warning or note fails.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
rm -rf "$root/build/check"
mkdir -p "$root/build/check"
cd "$root/build/check"

# Off: the checks that need the internet, and those that judge the maintainer's
# address, a first submission or R's own compiler flags rather than the package.
export _R_CHECK_CRAN_INCOMING_=false _R_CHECK_CRAN_INCOMING_REMOTE_=false
export _R_CHECK_SYSTEM_CLOCK_=false
_R_CHECK_COMPILATION_FLAGS_KNOWN_=$(R CMD config CFLAGS)
export _R_CHECK_COMPILATION_FLAGS_KNOWN_
unset TROUTPOP_FIELD_DATA

R CMD build "$root"
R CMD check --as-cran --no-manual troutpop_*.tar.gz
grep -qx 'Status: OK' troutpop.Rcheck/00check.log

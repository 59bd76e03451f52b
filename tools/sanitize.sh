#!/usr/bin/env bash
# The tests under AddressSanitizer and UBSan and a cap on memory, with gcc on
# Linux. An argument picks test files by name.
set -euo pipefail
cd "$(dirname "$0")/.."
library=$PWD/build/sanitized
mkdir -p "$library"
flags='-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'
printf 'CC = gcc\nCFLAGS = -g -O1 -fno-omit-frame-pointer %s\nLDFLAGS += %s\n' \
  "$flags" "$flags" >"$library/Makevars"
R_MAKEVARS_USER=$library/Makevars \
  R CMD INSTALL --preclean --clean --no-test-load --library="$library" .

# R is not built with the sanitizer, so its runtime must be loaded first; the
# C++ runtime follows so that packages' exceptions are intercepted. R leaves
# its own memory to the system at exit, which would be reported as leaks.
LD_PRELOAD="$(gcc -print-file-name=libasan.so) $(gcc -print-file-name=libstdc++.so)" \
  ASAN_OPTIONS=detect_leaks=0:hard_rss_limit_mb=6000 \
  R_LIBS="$library${R_LIBS:+:$R_LIBS}" Rscript tools/test.R "$@"

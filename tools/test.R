# Runs the tests against the installed package and ends with their count.
Sys.setenv(NOT_CRAN = "true")
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  package = "troutpop", load_package = "installed", reporter = "summary",
  stop_on_failure = FALSE,
  filter = if (length(commandArgs(TRUE)) > 0) commandArgs(TRUE)[[1]]
))
failed <- results$failed > 0 | results$error | results$warning > 0
skipped <- results$skipped & !failed
cat(sprintf(
  "%d passed, %d failed, %d skipped\n",
  sum(!failed & !skipped), sum(failed), sum(skipped)
))
quit(status = as.integer(any(failed)))

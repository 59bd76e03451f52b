# A real public file. These cannot be shipped, so the test skips without them.
field_data <- function(...) {
  root <- Sys.getenv("TROUTPOP_FIELD_DATA")
  testthat::skip_if(
    !nzchar(root) || !dir.exists(root), "TROUTPOP_FIELD_DATA is not set"
  )
  file.path(root, ...)
}

expect_refused <- function(code, pattern) {
  error <- testthat::expect_error(code, class = "troutpop_error")
  message <- gsub("\\s+", " ", conditionMessage(error))
  testthat::expect_match(message, pattern)
}

# Draws the plot in full, which is when ggplot2 finds most faults.
expect_draws <- function(picture) {
  testthat::expect_s3_class(picture, "ggplot")
  withr::local_pdf(NULL)
  testthat::expect_silent(print(picture))
}

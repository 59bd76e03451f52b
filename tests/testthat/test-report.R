test_that("a report is self-contained, escapes text and spares files", {
  skip_if_not_installed("htmltools")
  skip_if_not_installed("base64enc")
  skip_if_not_installed("xml2")
  model <- fit_population(example_survey(), 1200, quiet = TRUE)
  models <- list(
    model, manage(model, stocking(9)), marble_trout(floods = FALSE)
  )
  names(models) <- c("<b>now</b>", "{x} & y", "other")
  scenarios <- compare_scenarios(models, 20, seed = 4711, years = 20)
  folder <- withr::local_tempdir()
  path <- file.path(folder, "report.html")
  write_report(scenarios, path, "So\u010da <script>", notes = "a < b")
  page <- xml2::read_html(path)
  found <- function(where) xml2::xml_text(xml2::xml_find_all(page, where))
  expect_equal(found("//h1"), "So\u010da <script>")
  expect_equal(found("//h3"), names(models))
  expect_length(found("//script|//b|//link|//@href"), 0)
  expect_equal(substr(found("//@src"), 1, 14), rep("data:image/png", 3))
  for (text in c(
    "seed 4711", "a < b", "simulated_survey.csv", "rain is nominal"
  )) {
    expect_match(found("//body"), text, fixed = TRUE)
  }

  before <- tools::md5sum(path)
  expect_refused(write_report(scenarios, path), "overwrite = TRUE")
  expect_refused(
    write_report(model, path, overwrite = TRUE, nsim = 0), "`nsim`"
  )
  expect_identical(tools::md5sum(path), before)
  write_report(model, path, overwrite = TRUE, nsim = 4, years = 5)
  expect_false(identical(tools::md5sum(path), before))
  expect_equal(dir(folder), "report.html")
  expect_refused(write_report(scenarios, file.path(folder, "a.csv")), "html")
  expect_refused(
    write_report(scenarios, file.path(path, "a.html")), "no folder"
  )
})

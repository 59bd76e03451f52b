river_file <- function(...) {
  path <- tempfile(fileext = ".csv")
  writeLines(c(...), path)
  path
}
header <- "reach,flows_into,length_m,width_m,density_100m2,barrier,pass_up"
from_rows <- function(...) {
  suppressMessages(river_network(river_file(header, ...), species = "brook"))
}

test_that("a spreadsheet and a species make a river", {
  river <- from_rows("Top,low,400,2,10,Weir,0.2", "Low,,900,3,20,,")
  expect_equal(river$reaches$Top, stream_trout("brook", 800, 10))
  expect_equal(river$length_m, c(Top = 400, Low = 900))
  expect_equal(
    as.list(river$links[1:5]),
    list(
      from = "Top", to = "Low", pass_up = 0.2, pass_down = 1, barrier = "Weir"
    )
  )
})

test_that("other names and units are converted", {
  table <- read_river(river_file(
    "Reaches of the brook",
    paste0(
      "Reach name;Downstream reach;Reach length (km);Width (ft);",
      "Density (fish/ha);Upstream passability;Barrier cost;Fishless"
    ),
    "A;B;0,4;10;1500;20%;1200,5;yes", "B;-;1,5;20;2000;;;"
  ), quiet = TRUE)
  expect_equal(c(table), list(
    reach = c("A", "B"), flows_into = c("B", NA), length_m = c(400, 1500),
    area_m2 = c(400 * 3.048, 1500 * 6.096), density_100m2 = c(15, 20),
    pass_up = c(0.2, NA), cost = c(1200.5, NA), empty = c(TRUE, FALSE)
  ))
  expect_equal(river_network(table, species = "brown")$empty, "A")
})

test_that("mistakes in a spreadsheet are named", {
  low <- "Low,,900,3,20,,"
  expect_error(from_rows("Top,Lwo,400,2,10,,", low), "Lwo")
  expect_error(from_rows("Top,Low,400,2,10,Weir,20", low), "Row 2, column 7")
  expect_error(from_rows("Top,Low,400,2,10,Weir,none", low), "none")
  expect_error(from_rows("Top,Low,400,2,10,Weir,", low), "Weir")
  expect_error(from_rows("Top,Low,400,2,0,,", low), "empty")
  expect_error(from_rows("Top,Low,400,2,10,,", low, low), "Low")
  expect_warning(from_rows("Top,Low,400,2,10,,", "Low,,9,3,20,Dam,0"), "lower")
  rows <- c("Top,Low,400,2,10,Weir,0", low)
  renamed <- function(from, to) {
    read_river(river_file(sub(from, to, header), rows))
  }
  expect_error(renamed("pass_up", "passability"), "which way")
  expect_error(renamed("_100m2", "_100m"), "unit")
  expect_error(renamed("length_m", "length"), "unit")
  expect_error(
    river_network(read_river(river_file(header, rows), quiet = TRUE)), "species"
  )
})

test_that("a question mark is never read as no barrier", {
  read <- function(...) {
    read_river(river_file(paste0(header, ",empty"), ..., "Low,,900,3,20,,,"))
  }
  expect_refused(read("Top,Low,400,2,10,,?,"), "Row 2, column 7")
  expect_refused(read("Top,?,400,2,10,,,"), "Row 2, column 2")
  expect_refused(read("Top,Low,400,2,10,,,?"), "Row 2, column 8")
})

#' Read a rainfall record
#'
#' Reads dated rainfall, as [read_flow()] reads discharge. Values within a day
#' are summed, and the day is missing if any of them is.
#'
#' @inheritParams read_flow
#' @param columns Column names by role: `date` and `rain`.
#' @param units The unit of `rain` (mm, cm or inches), if the file states none.
#' @return A data frame of `date` and `rain_mm`, with a row for each date in the
#'   file, for [fit_rainfall()].
#' @examples
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("Date;Rain (mm)", "30.10.2007;12,5", "31.10.2007;0"), path)
#' read_rainfall(path)
#' @export
read_rainfall <- function(path, columns = NULL, units = NULL, date_order = NULL,
                          decimal = NULL, separator = NULL, encoding = NULL,
                          sheet = NULL, quiet = FALSE) {
  columns <- check_roles(columns, c("date", "rain"))
  units <- check_roles(units, "rain")
  grid <- read_grid(path, sheet, encoding, separator)
  when <- locate_dates(grid, columns)
  column <- find_column(grid, "rain", columns)
  check_no_spill(grid)
  dates <- column_dates(grid, when[[1]], date_order)
  sources <- list(
    take_cell_units(grid, column, "rain"), grid$labels[column], grid$preamble
  )
  rain <- column_numbers(grid, column, decimal, allow_na = TRUE) *
    unit_factor(grid, "rain", sources, units)
  # Values are summed, so even an exact repeat would count twice.
  check_one_series(grid, when[[1]], seq_along(rain))
  table <- data.frame(
    date = sort(unique(dates)),
    rain_mm = as.vector(rowsum(rain, as.integer(dates)))
  )
  finish_reading(grid, table, "troutpop_rainfall", quiet)
}

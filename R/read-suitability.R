#' Read suitability curves
#'
#' Reads a HABBY XML file, or a table with a row per point of a curve and the
#' columns stage, variable, value and suitability. A variable is depth or
#' velocity, with its unit in its name or in a column of units, or substrate or
#' cover, with numeric codes. Tables are read as by [read_flow()].
#'
#' Stages are ordered by age if all have usual names (spawning, fry or yoy,
#' juvenile, adult), and otherwise as they first appear. Usual names are put in
#' lower case.
#'
#' @inheritParams read_flow
#' @param columns Column names by role: `stage`, `variable`, `value`,
#'   `suitability` and `unit`.
#' @param units Units of `depth` and `velocity`; see [read_flow()].
#' @return A data frame of `stage` (a factor), `variable`, `value` in SI units
#'   and `suitability`, for [usable_area()].
#' @examples
#' plot(read_suitability(
#'   system.file("extdata", "simulated_suitability.csv", package = "troutpop")
#' ))
#' @export
read_suitability <- function(path, columns = NULL, units = NULL, decimal = NULL,
                             separator = NULL, encoding = NULL, sheet = NULL,
                             quiet = FALSE) {
  roles <- c("stage", "variable", "value", "suitability")
  check_roles(columns, c(roles, "unit"))
  check_roles(units, c("depth", "velocity"))
  grid <- open_file(path, "path", current_env())
  start <- setdiff(utils::head(grid$bytes, 40), as.raw(c(0, 9:13, 32, 128:255)))
  if (identical(start[1], charToRaw("<"))) {
    curves <- habby_curves(grid)
  } else {
    grid <- read_grid(path, sheet, encoding, separator, file = grid)
    find_header(grid, roles, columns)
    at <- lapply(rlang::set_names(roles), find_column, grid = grid, columns)
    unit <- find_column(grid, "unit", columns, optional = TRUE)
    curves <- data.frame(
      stage = column_text(grid, at$stage),
      variable = column_text(grid, at$variable),
      value = column_numbers(grid, at$value, decimal),
      suitability = column_numbers(grid, at$suitability, decimal, max = 1),
      unit = if (is.null(unit)) "" else grid$cells[grid$body, unit]
    )
  }
  curves$stage <- stage_factor(grid, curves$stage)
  finish_reading(
    grid, curves_in_si(grid, curves, units), "troutpop_suitability", quiet
  )
}

stage_factor <- function(grid, stage) {
  # "Fry" and "fry." are one stage, under its usual or else its first spelling.
  key <- sub("[.]$", "", stringi::stri_trans_nfkc_casefold(stage))
  usual <- c("spawning", "yoy", "fry", "parr", "juvenile", "adult")
  stage <- ifelse(key %in% usual, key, stage[match(key, key)])
  stages <- unique(stage)
  rank <- match(unique(key), usual)
  if (!anyNA(rank)) {
    stages <- stages[order(rank)]
  }
  note_assumed(grid, "stages from the youngest:", toString(stages))
  factor(stage, stages)
}

cell_variables <- c(
  depth = "depth_m", velocity = "velocity_ms", substrate = "substrate",
  cover = "cover"
)

curves_in_si <- function(grid, curves, units) {
  given <- paste(curves$variable, curves$unit)
  words <- column_words[names(cell_variables)]
  for (label in unique(given)) {
    role <- names(words)[vapply(words, has_word, NA, labels = label)]
    if (length(role) != 1) {
      abort_file(
        grid, "The variable {.val {trimws(label)}} must be one of
        {.val {names(cell_variables)}}."
      )
    }
    rows <- given == label
    curves$variable[rows] <- cell_variables[[role]]
    if (role %in% names(known_units)) {
      factor <- unit_factor(grid, role, list(label), units)
      curves$value[rows] <- curves$value[rows] * factor
    }
  }
  curves[c("stage", "variable", "value", "suitability")]
}

habby_curves <- function(file) {
  rlang::check_installed("xml2", "to read HABBY files.")
  xml <- tryCatch(
    xml2::xml_ns_strip(xml2::read_xml(file$bytes, options = "NONET")),
    error = function(error) {
      abort_file(file, "It is not valid XML: {conditionMessage(error)}")
    }
  )
  kinds <- c(
    HeightOfWaterValues = "depth", VelocityValues = "velocity",
    SubstrateValues = "substrate"
  )
  nodes <- xml2::xml_find_all(
    xml, paste0("//Stage/*/", names(kinds), collapse = "|")
  )
  if (length(nodes) == 0) {
    abort_file(file, "It holds no univariate HABBY suitability curves.")
  }
  numbers <- function(node) {
    words <- strsplit(trimws(xml2::xml_text(node)), "\\s+")[[1]]
    suppressWarnings(as.double(sub("^s", "", words)))
  }
  do.call(rbind, lapply(nodes, function(node) {
    stage <- xml2::xml_attr(xml2::xml_find_first(node, "../.."), "Type")
    variable <- kinds[[xml2::xml_name(node)]]
    value <- numbers(node)
    index <- numbers(xml2::xml_find_first(node, "../SuitabilityIndex"))
    if (length(value) == 0 || length(value) != length(index) || is.na(stage) ||
      !all(is.finite(value), in_range(index, 0, 1, FALSE, NULL, FALSE))) {
      abort_file(
        file, "The {variable} curve of stage {.val {stage}} needs as many
        numbers as suitabilities, and those from 0 to 1."
      )
    }
    unit <- xml2::xml_attr(node, "UnitSymbol", xml2::xml_attr(node, "Unit", ""))
    data.frame(stage, variable, value, suitability = index, unit)
  }))
}

#' Read hydraulic cells
#'
#' Reads a long table with a row per cell and flow, or inSTREAM's wide tables of
#' depth and velocity with a column per flow. Tables are read as by
#' [read_flow()].
#'
#' A wide file whose name ends in `Depths` or `Vels` finds its partner and the
#' dbf of areas beside it: `A-Depths.csv`, `A-Vels.csv` and `A.dbf`. Wide tables
#' are taken to be in inSTREAM's SI units unless they or `units` say otherwise.
#'
#' @inheritParams read_flow
#' @param path The long table, or the wide table of depths.
#' @param velocity_path,area_path For wide tables, that of velocities, and a dbf
#'   or table of each cell's id and area.
#' @param columns Column names by role: `cell`, `flow`, `area`, `depth`,
#'   `velocity`, `substrate`, `cover` and `site`.
#' @param units Units of `flow`, `area`, `depth` and `velocity`; see
#'   [read_flow()].
#' @return A data frame of `cell`, `flow_m3s`, `area_m2`, `depth_m`,
#'   `velocity_ms` and any of `substrate`, `cover` and `site`, for
#'   [usable_area()].
#' @examples
#' head(read_cells(
#'   system.file("extdata", "simulated_cells.csv", package = "troutpop")
#' ))
#' @export
read_cells <- function(path, velocity_path = NULL, area_path = NULL,
                       columns = NULL, units = NULL, decimal = NULL,
                       separator = NULL, encoding = NULL, sheet = NULL,
                       quiet = FALSE) {
  call <- current_env()
  check_roles(
    columns, c("cell", names(measured_cells), "substrate", "cover", "site")
  )
  check_roles(units, names(measured_cells))
  velocity_path <- check_string(velocity_path, allow_null = TRUE)
  area_path <- check_string(area_path, allow_null = TRUE)
  open <- function(path) {
    read_grid(path, sheet, encoding, separator, "path", call)
  }
  if (grepl("[.]dbf$", check_string(path), ignore.case = TRUE)) {
    abort_input(
      "{.arg path} must be the depths; a dbf of areas is {.arg area_path}."
    )
  }
  grid <- open(path)
  cells <- if (is.na(wide_header(grid)) && is.null(velocity_path)) {
    long_cells(grid, columns, units, decimal)
  } else {
    paths <- wide_paths(grid, velocity_path, area_path)
    if (paths[[1]] == paths[[2]] ||
      has_word(basename(paths[[1]]), "vels?|velocity|velocities")) {
      abort_file(
        grid,
        "{.arg path} must hold depths, and {.arg velocity_path} velocities."
      )
    }
    note_assumed(grid, "wide tables", toString(basename(paths)))
    wide_cells(grid, paths, open, columns, units, decimal)
  }
  finish_reading(grid, cells, "troutpop_cells", quiet)
}

measured_cells <- c(
  flow = "flow_m3s", area = "area_m2", depth = "depth_m",
  velocity = "velocity_ms"
)

long_cells <- function(grid, columns, units, decimal) {
  find_header(grid, c("cell", names(measured_cells)), columns)
  ids <- column_text(grid, find_column(grid, "cell", columns))
  cells <- data.frame(cell = ids)
  for (role in names(measured_cells)) {
    at <- find_column(grid, role, columns)
    cells[[measured_cells[[role]]]] <- column_numbers(grid, at, decimal) *
      unit_factor(grid, role, list(grid$labels[at]), units)
  }
  for (role in c("substrate", "cover", "site")) {
    at <- find_column(grid, role, columns, optional = TRUE)
    if (!is.null(at)) {
      cells[[role]] <- if (role == "site") {
        column_text(grid, at)
      } else {
        column_numbers(grid, at, decimal)
      }
    }
  }
  cells
}

# The row of flows: numbers after a blank or a heading, below no names.
wide_header <- function(grid) {
  top <- utils::head(grid$cells, 50)
  numbers <- utils::head(numeric_cells(grid), 50)
  corner <- grepl(
    "^((cells?|id|flows?|q)[a-z ]*(m3 ?s)?)?$", plain_words(top[, 1])
  )
  flows <- corner & rowSums(numbers) > 1 &
    rowSums(numbers) == rowSums(top[, -1, drop = FALSE] != "")
  names <- rowSums(top != "") >= 3 & rowSums(numbers) == 0 &
    !grepl("^[;#]", top[, 1])
  which(flows & cumsum(names) == 0)[1]
}

wide_paths <- function(grid, velocity_path, area_path) {
  ending <- "[-_ ]?(depths?|vels?|velocity|velocities)[.][a-z]+$"
  stem <- tolower(sub(ending, "", basename(grid$path), ignore.case = TRUE))
  beside <- function(pattern, arg) {
    files <- list.files(dirname(grid$path))
    rest <- substring(tolower(files), nchar(stem) + 1)
    found <- files[startsWith(tolower(files), stem) & grepl(pattern, rest)]
    if (length(found) != 1) {
      abort_file(grid, "It is a wide table, so it needs {.arg {arg}} too.")
    }
    file.path(dirname(grid$path), found)
  }
  swapped <- is.null(velocity_path) &&
    has_word(basename(grid$path), "vels?|velocity|velocities")
  c(
    depth = if (swapped) beside("^[-_ ]?depths?[.]", "path") else grid$path,
    velocity = velocity_path %||%
      beside("^[-_ ]?vel[a-z]*[.]", "velocity_path"),
    area = area_path %||% beside("^[.]dbf$", "area_path")
  )
}

wide_cells <- function(grid, paths, open, columns, units, decimal) {
  tables <- lapply(c(depth = "depth", velocity = "velocity"), function(role) {
    one <- if (paths[[role]] == grid$path) {
      rlang::env_clone(grid)
    } else {
      open(paths[[role]])
    }
    values <- wide_values(one, role, units, decimal)
    grid$notes <- union(grid$notes, one$notes)
    values
  })
  key <- function(table) paste(table$cell, table$flow_m3s)
  partner <- match(key(tables$depth), key(tables$velocity))
  if (anyNA(partner) || anyDuplicated(partner) ||
    length(partner) != nrow(tables$velocity)) {
    abort_file(
      grid, "Depths and velocities must list the same cells and flows."
    )
  }
  areas <- cell_areas(grid, paths[["area"]], open, columns, units, decimal)
  area <- areas$area[match(tables$depth$cell, areas$cell)]
  bad <- c(
    tables$depth$cell[!is.finite(area)], areas$cell[duplicated(areas$cell)]
  )
  if (length(bad) > 0) {
    abort_file(
      grid, "Cell {.val {bad[[1]]}} needs one area in {.arg area_path}."
    )
  }
  data.frame(
    tables$depth[c("cell", "flow_m3s")],
    area_m2 = area,
    depth_m = tables$depth$value, velocity_ms = tables$velocity$value[partner]
  )
}

wide_values <- function(grid, role, units, decimal) {
  header <- wide_header(grid)
  if (is.na(header)) {
    abort_file(grid, "It has no row of flows, all numbers, above its cells.")
  }
  at <- which(numeric_cells(grid)[header, ])
  set_header(grid, header)
  cells <- column_text(grid, 1)
  grid$body <- c(header, grid$body) # the flows are read with their columns
  values <- vapply(
    at, column_numbers, numeric(length(grid$body)),
    grid = grid, decimal = decimal
  )
  stated <- grid$preamble[has_word(grid$preamble, "in")]
  si <- c(depth = "m", velocity = "m/s")[[role]]
  flows <- values[1, ] * unit_factor(grid, "flow", list(stated, "m3/s"), units)
  data.frame(
    cell = cells, flow_m3s = rep(flows, each = length(cells)),
    value = c(values[-1, ]) * unit_factor(grid, role, list(stated, si), units)
  )
}

cell_areas <- function(grid, path, open, columns, units, decimal) {
  if (tolower(tools::file_ext(path)) == "dbf") {
    rlang::check_installed("foreign", "to read dbf files.")
    table <- open_file(path, "area_path", grid$call)
    dbf <- tryCatch(foreign::read.dbf(path, as.is = TRUE), error = function(e) {
      abort_file(table, "It is not a dbf table.")
    })
    text <- lapply(dbf, function(x) {
      if (is.numeric(x)) sprintf("%.15g", x) else as.character(x)
    })
    table$cells <- rbind(names(dbf), do.call(cbind, text))
    table$cells[is.na(table$cells)] <- ""
    table$rows <- 0:nrow(dbf)
  } else {
    table <- open(path)
  }
  find_header(table, c("cell", "area"), columns)
  at <- find_column(table, "area", columns)
  list(
    cell = column_text(table, find_column(table, "cell", columns)),
    area = column_numbers(table, at, decimal) *
      unit_factor(grid, "area", list(table$labels[at], "m2"), units)
  )
}

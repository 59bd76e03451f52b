#' Carrying capacity by year and life stage
#'
#' Divides the mean usable area of each summer by the territory of a fish of
#' average length (Ayllon et al. 2012, section 2.2): \deqn{K = WUA / T.}
#'
#' Each day's usable area is interpolated linearly from `wua`, and \eqn{WUA} is
#' the mean of those daily values, not the value at the mean flow. \eqn{T} is
#' from [territory_size()]. Days with no flow are never filled in. They, and
#' flows outside the curve, are counted in the result and raise a warning. The
#' limits are 1,000 years of flows and 10 million rows of result.
#'
#' A table with no `site` column applies to every site.
#'
#' # Lengths
#' * Fixed: a row per stage, with `stage` and `length_mm`.
#' * By year: add `year`. A year with no length has no capacity.
#' * Dependent on density: add `density_ha` and no `year`. The rows of a stage
#'   are then points of its length-density relation, joined by straight lines,
#'   with the end values held (and a warning) beyond them.
#'
#' Stages of `wua` with no length are left out, with a message.
#'
#' @param wua Usable area against flow, as from [usable_area()] or
#'   [read_usable_area()]: `stage`, `flow_m3s`, `wua_m2_ha`, optionally `site`.
#' @param flow Daily flows, as from [read_flow()]: `date`, `flow_m3s`,
#'   optionally `site`.
#' @param lengths Mean fork lengths: `stage`, `length_mm`, optionally `site`,
#'   and `year` or `density_ha`.
#' @param months The months of least habitat. A season that runs over New Year,
#'   such as `c(12, 1, 2)`, belongs to the year in which it ends.
#' @param outside What to do with a day whose flow lies outside the curve:
#'   `"hold"` gives it the nearest end of the curve, `"omit"` leaves it out of
#'   the mean, and `"error"` stops.
#' @param min_coverage The share of a season's days that must have a flow for it
#'   to be given a capacity.
#' @param density Observed densities to set beside the capacities: `year`,
#'   `stage`, `density_ha`, and `site` if there are several.
#' @param length_at Where a length-density relation is read: at `"capacity"`,
#'   the lowest density that solves \eqn{K = WUA / T(L(K))}, or at the
#'   `"observed"` density of that year.
#' @return A data frame with a row per year and stage (and `site`, if given):
#'   `year`, `stage`, `wua_m2_ha`, `territory_m2`, `capacity_ha` (fish per
#'   hectare), `length_mm`, and the season's `days` with a flow, `days_missing`,
#'   and `days_below` and `days_above` the curve. With `density`, also
#'   `density_ha`, which makes it a table for [fit_saturation()].
#' @inherit usable_area references
#' @seealso [autoplot.troutpop_capacity()]
#' @examples
#' wua <- data.frame(
#'   stage = "adult", flow_m3s = c(0, 0.5, 3), wua_m2_ha = c(0, 2000, 3000)
#' )
#' # Simulated flows
#' flow <- read_flow(
#'   system.file("extdata", "simulated_flow.csv", package = "troutpop")
#' )
#' carrying_capacity(wua, flow, data.frame(stage = "adult", length_mm = 220))
#'
#' # Crowded fish are smaller, and hold smaller territories
#' crowding <- data.frame(
#'   stage = "adult", density_ha = c(0, 2000), length_mm = c(240, 190)
#' )
#' carrying_capacity(wua, flow, crowding)
#' @export
carrying_capacity <- function(wua, flow, lengths, months = 7:9,
                              outside = "hold", min_coverage = 0,
                              density = NULL, length_at = "capacity") {
  call <- current_env()
  wua <- check_table(wua, c("stage", "flow_m3s", "wua_m2_ha"))
  flow <- check_table(flow, c("date", "flow_m3s"))
  lengths <- check_table(lengths, c("stage", "length_mm"))
  months <- unique(check_numbers(months, 1, 12, whole = TRUE))
  outside <- check_choice(outside, c("hold", "omit", "error"))
  min_coverage <- check_number(min_coverage, 0, 1)
  length_at <- check_choice(length_at, c("capacity", "observed"))
  wua <- check_area_curves(wua, call)
  flow <- check_daily_flow(flow, call)
  lengths <- check_stage_lengths(lengths, levels(wua$stage), call)
  wua <- droplevels(wua[wua$stage %in% lengths$stage, ])

  out <- seasonal_habitat(wua, flow, lengths, months, outside == "hold", call)
  report_seasons(out, outside, call)
  coverage <- out$days / (out$days + out$days_missing)
  out$wua_m2_ha[coverage < min_coverage] <- NA
  if (!is.null(density)) {
    out$density_ha <- match_densities(out, density, call)
  }
  out$length_mm <- season_lengths(out, lengths, length_at, call)
  out$territory_m2 <- .Call(C_habitat_territories, out$length_mm)
  out$capacity_ha <- out$wua_m2_ha / out$territory_m2
  first <- c(
    "site", "year", "stage", "wua_m2_ha", "territory_m2", "capacity_ha",
    "density_ha", "length_mm"
  )
  new_result(
    out[union(intersect(first, names(out)), names(out))], "troutpop_capacity"
  )
}

#' Territory size of brown trout
#'
#' The allometric relation used by Ayllon et al. (2012, section 2.3.2):
#' \deqn{\log_{10} T = (2.64 - 0.96 c) \log_{10} L - (2.72 - 0.90 c)}{
#'   log10(T) = (2.64 - 0.96 c) log10(L) - (2.72 - 0.90 c)}
#' with \eqn{L} in cm, and \eqn{c} = 0 up to 9 cm and 1 above. The two lines do
#' not meet: territory steps down by 4% just past 90 mm.
#'
#' @param length_mm Fork lengths in millimetres, from 1 to 2,000. `NA` gives
#'   `NA`.
#' @return Territories \eqn{T}, in square metres of weighted usable area.
#' @inherit usable_area references
#' @examples
#' territory_size(c(50, 140, 250))
#' @export
territory_size <- function(length_mm) {
  lengths <- check_numbers(length_mm, 1, 2000, allow_na = TRUE)
  stats::setNames(.Call(C_habitat_territories, lengths), names(length_mm))
}

# The columns of `x` that say which site and stage a row is for.
site_and_stage <- function(x, arg, call) {
  out <- x[intersect(c("site", "stage"), names(x))]
  for (column in names(out)) {
    check_id_column(x, column, arg, call)
  }
  out
}

check_area_curves <- function(wua, call) {
  if (all(is.na(wua$wua_m2_ha))) {
    abort_input(
      c(
        "{.arg wua$wua_m2_ha} is empty.",
        i = "Set it to {.code wua_m2 / area_m2 * 10000}, with the site's area."
      ),
      call = call
    )
  }
  out <- site_and_stage(wua, "wua", call)
  out$stage <- as_ordered_ids(out$stage)
  out$flow_m3s <- check_column(wua, "flow_m3s", 0, call = call)
  check_distinct_rows(
    out, names(out), "wua", call, "Keep one, or add a {.field site} column."
  )
  out$wua_m2_ha <- check_column(wua, "wua_m2_ha", 0, call = call)
  out
}

check_daily_flow <- function(flow, call) {
  out <- site_and_stage(flow[names(flow) != "stage"], "flow", call)
  date <- as_dates(check_id_column(flow, "date", "flow", call))
  if (!all(is.finite(date))) {
    abort_input(
      c(
        "{.arg flow$date} is not a date in row {which(!is.finite(date))[[1]]}.",
        i = "Write dates as 2004-07-31, or read the file with {.fn read_flow}."
      ),
      call = call
    )
  }
  out$date <- as.double(date)
  check_size(diff(range(out$date)) %/% 365.25, 1000, "years", "flow", call)
  check_distinct_rows(
    out, names(out), "flow", call,
    "Give a row per day, as {.fn read_flow} does, or a {.field site} column."
  )
  out$flow_m3s <- check_column(
    flow, "flow_m3s", 0,
    allow_na = TRUE, call = call
  )
  out
}

check_stage_lengths <- function(lengths, stages, call) {
  out <- site_and_stage(lengths, "lengths", call)
  unknown <- setdiff(out$stage, stages)
  if (length(unknown) > 0) {
    abort_input(
      c(
        "{.arg lengths} has {cli::qty(length(unknown))}the stage{?s}
         {.val {unknown}}, which {.arg wua} lacks.",
        i = "{.arg wua} has {.val {stages}}."
      ),
      call = call
    )
  }
  if ("year" %in% names(lengths)) {
    out$year <- check_column(lengths, "year", whole = TRUE, call = call)
  } else if ("density_ha" %in% names(lengths)) {
    out$density_ha <- check_column(lengths, "density_ha", 0, call = call)
  }
  check_distinct_rows(out, names(out), "lengths", call, "Give their mean.")
  out$length_mm <- check_column(
    lengths, "length_mm", 1, 2000,
    allow_na = "year" %in% names(lengths), call = call
  )
  if (any(out$length_mm < 15, na.rm = TRUE)) {
    cli::cli_warn(
      "Row {which(out$length_mm < 15)[[1]]} of {.arg lengths} is shorter than a
       trout that holds a territory. Is {.field length_mm} in millimetres?"
    )
  }
  unused <- setdiff(stages, out$stage)
  if (length(unused) > 0) {
    cli::cli_inform("Left out {.val {unused}}, which {.arg lengths} lacks.")
  }
  out
}

# The year of the season that each day (since 1970) falls in, or NA.
season_year <- function(day, months) {
  date <- as.POSIXlt(as.Date(day, origin = "1970-01-01"))
  month <- date$mon + 1
  wraps <- all(c(1, 12) %in% months) && length(months) < 12
  next_year <- if (wraps) month > max(setdiff(1:12, months)) else FALSE
  ifelse(month %in% months, date$year + 1900L + next_year, NA)
}

seasonal_habitat <- function(wua, flow, lengths, months, hold, call) {
  # A year either side, so that the first and last seasons are counted whole.
  calendar <- seq(min(flow$date) - 366, max(flow$date) + 366)
  calendar_year <- season_year(calendar, months)
  season_days <- table(calendar_year)
  flow$year <- calendar_year[flow$date - calendar[[1]] + 1]
  flow <- flow[!is.na(flow$year), ]
  sites <- unique(wua$site %||% flow$site %||% lengths$site)
  check_size(
    as.double(length(sites)) * length(season_days) * nlevels(wua$stage), 1e7,
    "combinations of site, year and stage", "wua", call
  )
  by_site <- function(x) {
    if (is.null(x$site)) list(x) else split(x, factor(x$site, sites))
  }
  if (all(is.na(flow$flow_m3s))) {
    abort_input("{.arg flow} has no value in {.arg months}.", call = call)
  }
  parts <- Map(
    function(curves, days, i) {
      if (nrow(days) == 0) {
        abort_input(
          c(
            "{.arg flow} has no day in {.arg months} for site
             {.val {as.character(sites[[i]])}}.",
            i = "For one gauge at every site, drop its {.field site} column."
          ),
          call = call
        )
      }
      out <- site_seasons(curves, days, season_days, hold)
      out$site <- sites[i]
      out
    },
    by_site(wua), by_site(flow), seq_len(max(length(sites), 1))
  )
  do.call(rbind, unname(parts))
}

site_seasons <- function(curves, flow, season_days, hold) {
  years <- seq(min(flow$year), max(flow$year))
  flow <- flow[!is.na(flow$flow_m3s), ]
  season <- match(flow$year, years)
  days <- tabulate(season, length(years))
  stages <- lapply(split(curves, curves$stage, drop = TRUE), function(curve) {
    found <- matrix(ncol = 3, .Call(
      C_habitat_seasons, as_curve(curve$flow_m3s, curve$wua_m2_ha),
      flow$flow_m3s, season, length(years), hold
    ))
    data.frame(
      year = years, stage = curve$stage[[1]], wua_m2_ha = found[, 1],
      days = days,
      days_missing = as.vector(season_days[as.character(years)]) - days,
      days_below = as.integer(found[, 2]), days_above = as.integer(found[, 3])
    )
  })
  out <- do.call(rbind, unname(stages))
  out[order(out$year), ]
}

years_of <- function(seasons, rows) {
  cli::cli_vec(sort(unique(seasons$year[rows])), list(`vec-trunc` = 8))
}

report_seasons <- function(seasons, outside, call) {
  beyond <- seasons$days_below + seasons$days_above > 0
  if (any(beyond)) {
    problem <- "Flows fall outside the curve of {.arg wua} in
                {years_of(seasons, beyond)}."
    if (outside == "error") {
      abort_input(
        c(problem, i = "Extend the curve, or change {.arg outside}."),
        call = call
      )
    }
    cli::cli_warn(class = "troutpop_outside_warning", c(
      problem,
      i = switch(outside,
        hold = "Those days take the nearest end of the curve.",
        omit = "Those days are left out of the mean."
      ),
      i = "See {.field days_below}, {.field days_above} and {.arg outside}."
    ))
  }
  if (any(seasons$days_missing > 0)) {
    cli::cli_warn(class = "troutpop_missing_days_warning", c(
      "{.arg flow} lacks days of the season in
       {years_of(seasons, seasons$days_missing > 0)}.",
      i = "Means are over the other days: see {.field days_missing} and
           {.arg min_coverage}."
    ))
  }
}

match_densities <- function(seasons, density, call) {
  keys <- c(if (length(unique(seasons$site)) > 1) "site", "year", "stage")
  density <- check_table(density, c(keys, "density_ha"), call = call)
  if ("site" %in% intersect(names(seasons), names(density))) {
    keys <- union("site", keys)
  }
  check_distinct_rows(density, keys, "density", call)
  values <- check_column(density, "density_ha", 0, allow_na = TRUE, call = call)
  wanted <- habitat_keys(seasons, keys)
  given <- habitat_keys(density, keys)
  unused <- which(!given %in% wanted)
  if (length(unused) > 0) {
    cli::cli_warn(
      "No capacity has the {.field {keys}} of {length(unused)} row{?s} of
       {.arg density}, starting with row {unused[[1]]}."
    )
  }
  values[match(wanted, given)]
}

season_lengths <- function(seasons, lengths, length_at, call) {
  keys <- intersect(c("site", "stage", "year"), names(lengths))
  wanted <- habitat_keys(seasons, keys)
  given <- habitat_keys(lengths, keys)
  out <- lengths$length_mm[match(wanted, given)]
  if (anyNA(out)) {
    cli::cli_warn(
      "{.arg lengths} has no length for {sum(is.na(out))} row{?s} of the result,
       in {years_of(seasons, is.na(out))}; the capacity there is {.code NA}."
    )
  }
  if (is.null(lengths$density_ha)) {
    return(out)
  }
  if (length_at == "observed" && is.null(seasons$density_ha)) {
    abort_input(
      "{.code length_at = \"observed\"} needs {.arg density}.",
      call = call
    )
  }
  relations <- split(lengths, factor(given, unique(given)))
  groups <- split(seq_along(wanted), factor(wanted, unique(given)))
  beyond <- logical(length(out))
  for (i in seq_along(groups)) {
    rows <- groups[[i]]
    curve <- as_curve(relations[[i]]$density_ha, relations[[i]]$length_mm)
    if (length(curve$x) > 1) {
      at <- switch(length_at,
        observed = seasons$density_ha[rows],
        .Call(C_habitat_filling_density, curve, seasons$wua_m2_ha[rows])
      )
      out[rows] <- stats::approx(curve$x, curve$y, at, rule = 2)$y
      beyond[rows[which(at < min(curve$x) | at > max(curve$x))]] <- TRUE
    }
  }
  if (any(beyond)) {
    cli::cli_warn(
      "Densities fall outside those of {.arg lengths} in
       {years_of(seasons, beyond)}; the nearest length is used."
    )
  }
  out
}

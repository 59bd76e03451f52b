#' Results for each reach of a river
#'
#' The runs of a [river_network()] hold its totals. `by_reach()` gives the same
#' columns for each reach, `reach_risk()` each reach's risk, and
#' `reach_occupancy()` the chance that a reach has fish in each year.
#'
#' In every reach the next census is exactly `abundance + recruits + moved_in -
#' moved_out - deaths`, with any fish that were stocked, harvested or came from
#' outside the river, and counting `abundance_0` in both if there is an age-0
#' stage.
#'
#' `risk` counts a reach that was ever below the threshold, even if fish came
#' back, so it is 1 for a reach that starts empty unless `burn_in` leaves out
#' the first years. What recolonisation is worth shows in `final_risk` and
#' `occupancy`. A few strays make a reach occupied, so try a higher `threshold`
#' too.
#'
#' @param runs The result of [simulate()][simulate.troutpop_ibm] for a river, or
#'   rows of it. `reach_risk()` also takes a `summary_only` run, or the result
#'   of [compare_scenarios()].
#' @param threshold One or more abundances below which a reach counts as lost;
#'   `reach_occupancy()` takes one.
#' @inheritParams extinction_risk
#' @return `by_reach()`: a data frame of `replicate`, `year`, `reach` and the
#'   columns of the runs. The rows of one reach can go to any function that
#'   takes runs.
#'
#'   `reach_risk()`: `reach` and the columns of [extinction_risk()];
#'   `final_risk`, the share of replicates below the threshold at the last
#'   census; `occupancy`, the share of years with any fish; and
#'   `mean_abundance`, over all replicates. A comparison adds `scenario`, and
#'   `risk_difference` from the first with its Monte Carlo interval, as in
#'   [compare_scenarios()]. Its plot draws the river.
#'
#'   `reach_occupancy()`: `reach`, `year`, `occupancy` and the interval of its
#'   Monte Carlo error, `lower` and `upper`.
#' @examples
#' stream <- marble_trout()
#' river <- river_network(
#'   list(upper = stream, lower = stream),
#'   data.frame(from = "upper", to = "lower", pass_up = 0.1),
#'   length_m = 300, empty = "upper"
#' )
#' runs <- simulate(river, nsim = 100, seed = 1, years = 30)
#' head(by_reach(runs)[c("year", "reach", "abundance", "moved_in")])
#' reach_risk(runs, burn_in = 10)
#' plot(reach_occupancy(runs, threshold = 20))
#' @export
by_reach <- function(runs) {
  reach_rows(runs)
}

# `columns` are those wanted, where the runs have them.
reach_rows <- function(runs, columns = NULL, call = caller_env()) {
  check_supplied(missing(runs), "runs", call)
  if (is_by_reach(runs)) {
    return(runs)
  }
  rows <- check_runs(runs, call = call)
  kept <- kept_reaches(runs, call)
  n <- nrow(kept$outline)
  census <- (rows$replicate - 1) * kept$years + rows$year
  at <- rep((census - 1) * n, each = n) + seq_len(n)
  inside <- all(rows$year >= 1 & rows$year <= kept$years & rows$replicate >= 1)
  counted <- if (inside) kept$columns$abundance[at] * kept$outline$in_focus
  if (!inside || !isTRUE(all(colSums(matrix(counted, n)) == rows$abundance))) {
    abort_other_rows(call)
  }
  own <- setdiff(names(kept$columns), "reaches_occupied")
  repeated <- function(x) if (!is.null(x)) rep(x, each = n)
  table <- c(
    list(
      replicate = repeated(rows$replicate), year = repeated(rows$year),
      reach = rep(kept$outline$reach, nrow(rows))
    ),
    lapply(kept$columns[intersect(own, columns %||% own)], `[`, at)
  )
  table$parameter_set <- repeated(rows[["parameter_set"]])
  table$stable <- repeated(rows[["stable"]])
  new_result(
    list2DF(table),
    c("troutpop_by_reach", "troutpop_ibm_runs", "troutpop_runs"),
    seed = attr(runs, "seed"), has_fry = attr(runs, "has_fry"),
    uncertain = attr(runs, "uncertain"), outline = kept$outline
  )
}

is_by_reach <- function(runs) {
  is.data.frame(runs) && all(c("reach", "year") %in% names(runs))
}

has_many_reaches <- function(runs) {
  is_by_reach(runs) && length(unique(runs$reach)) > 1
}

kept_reaches <- function(runs, call) {
  attr(runs, "reaches", exact = TRUE) %||% abort_input(
    c(
      "{.arg runs} holds no reaches.",
      i = "They come with the runs of a {.fn river_network}, and are lost when
           runs are merged or written to a file."
    ),
    call
  )
}

abort_other_rows <- function(call) {
  abort_input(
    c(
      "The rows of {.arg runs} do not match the reaches that were kept.",
      i = "Take the reaches before relabelling or joining runs."
    ),
    call
  )
}

# The censuses of each reach after the burn-in, as a list of tables.
reach_censuses <- function(runs, burn_in, call) {
  rows <- reach_rows(runs, c("abundance", "abundance_0"), call)
  check_id_column(rows, "reach", "runs", call)
  needed <- c(
    "replicate", "year", "abundance", "abundance_0", "parameter_set", "stable"
  )
  reaches <- as_ordered_ids(rows$reach)
  rows <- rows[intersect(needed, names(rows))]
  groups <- split(seq_len(nrow(rows)), reaches)
  lapply(groups, function(group) {
    reach <- take_rows(rows, group)
    census <- after_burn_in(reach, burn_in, call)
    counted <- burn_in == 0 | reach$year > burn_in
    structure(census, mean_abundance = replicate_means(
      reach$abundance[counted], reach$replicate[counted]
    ))
  })
}

# Under a stopping rule replicates differ in length, but each counts the same.
replicate_means <- function(values, replicate) {
  sums <- rowsum(cbind(as.double(values), 1), replicate)
  sums[, 1] / sums[, 2]
}

#' @rdname by_reach
#' @export
reach_occupancy <- function(runs, threshold = 1, level = 0.95) {
  call <- current_env()
  threshold <- check_number(threshold, 0)
  level <- check_level(level)
  table <- stack_tables(reach_censuses(runs, 0, call), "reach", function(x) {
    occupied <- x$abundance >= threshold
    counts <- rowsum(cbind(occupied, 1), x$year)
    # Replicates that share a parameter set are worth no more than one.
    sets <- length(unique(x[["parameter_set"]] %||% x$replicate))
    n <- pmin(counts[, 2], sets)
    shares <- wilson(counts[, 1] / counts[, 2] * n, n, level)
    data.frame(year = sort(unique(x$year)), occupancy = shares$risk, shares[-1])
  })
  if (any(runs[["stable"]] & runs$year < max(runs$year))) {
    cli::cli_warn(c(
      "Replicates that met the stopping rule count only until they stopped, so
       later occupancy is too low.",
      i = "Run the river without {.arg until}."
    ))
  }
  table$reach <- as.character(table$reach)
  new_result(table, "troutpop_occupancy", threshold = threshold)
}

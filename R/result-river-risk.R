# The risk of each reach, from full runs, summaries or comparisons.

#' @rdname by_reach
#' @export
reach_risk <- function(runs, threshold = 1, burn_in = 0, level = 0.95) {
  call <- current_env()
  check_supplied(missing(runs), "runs", call)
  compared <- inherits(runs, "troutpop_scenarios")
  if (compared && missing(threshold)) {
    threshold <- check_table(runs, "threshold")$threshold[[1]]
  }
  threshold <- check_thresholds(threshold)
  level <- check_level(level)
  if ((compared || is_summary_only(runs)) && check_number(burn_in, 0) > 0) {
    abort_input(
      "These runs keep only a summary, so give {.arg burn_in} to the function
       that ran them."
    )
  }
  risks <- function(reaches) {
    stack_tables(reaches, "reach", function(x) one_risk(x, threshold, level))
  }
  if (compared) {
    rivers <- compared_reaches(runs, call)
    table <- stack_tables(rivers, "scenario", risks)
    table$scenario <- as.character(table$scenario)
    table <- cbind(table, reach_differences(table, rivers, level))
    outlines <- lapply(attr(runs, "reaches")[names(rivers)], `[[`, "outline")
  } else {
    table <- risks(if (is_summary_only(runs)) {
      summarised_reaches(runs, kept_reaches(runs, call), call)
    } else {
      lapply(reach_censuses(runs, burn_in, call), summarise_reach)
    })
    outlines <- list(attr(runs, "outline") %||% attr(runs, "reaches")$outline)
  }
  table$reach <- as.character(table$reach)
  new_result(
    table, "troutpop_reach_risk",
    outlines = outlines, decline = attr(runs, "decline")
  )
}

one_risk <- function(reach, threshold, level) {
  data.frame(
    threshold = threshold,
    share_below(reach$lowest, threshold, level, reach$parameter_set),
    final_risk = vapply(threshold, function(x) mean(reach$last < x), 1),
    occupancy = mean(reach$occupancy),
    mean_abundance = mean(reach$mean_abundance)
  )
}

# Each row's risk less that of the same reach in the first scenario that has it,
# replicate by replicate.
reach_differences <- function(risks, rivers, level) {
  reach <- as.character(risks$reach)
  first <- risks$scenario[match(reach, reach)]
  rows <- Map(function(scenario, baseline, reach, threshold) {
    own <- rivers[[scenario]][[reach]]
    base <- rivers[[baseline]][[reach]]
    sets <- own$parameter_set %||% base$parameter_set
    if (is.null(sets) || anyNA(sets)) {
      sets <- seq_along(own$lowest)
    }
    change <- (own$lowest < threshold) - (base$lowest < threshold)
    clustered_mean(change, sets, level, scenario != baseline)[1:3]
  }, risks$scenario, first, reach, risks$threshold, USE.NAMES = FALSE)
  rlang::set_names(
    as.data.frame(do.call(rbind, rows)),
    c("risk_difference", "difference_lower", "difference_upper")
  )
}

# What tally_reach() of src/river_census.c keeps in a summary-only run.
summarise_reach <- function(census) {
  last <- !duplicated(census$replicate, fromLast = TRUE)
  list(
    lowest = group_min(census$abundance, census$replicate),
    last = census$abundance[last],
    occupancy = replicate_means(census$abundance > 0, census$replicate),
    mean_abundance = attr(census, "mean_abundance"),
    parameter_set = census[["parameter_set"]][last]
  )
}

summarised_reaches <- function(indices, kept, call) {
  n <- nrow(kept$outline)
  check_table(indices, "replicate", arg = "runs", call = call)
  replicate <- indices$replicate
  if (!is.numeric(replicate) || anyDuplicated(replicate) > 0 ||
    !all(replicate %in% seq_len(length(kept$columns$last) / n))) {
    abort_other_rows(call)
  }
  lapply(rlang::set_names(seq_len(n), kept$outline$reach), function(reach) {
    c(
      lapply(kept$columns, `[`, (replicate - 1) * n + reach),
      list(parameter_set = indices[["parameter_set"]])
    )
  })
}

# The reaches of those scenarios that are rivers.
compared_reaches <- function(scenarios, call) {
  indices <- scenario_indices(scenarios, call)
  kept <- Filter(Negate(is.null), attr(scenarios, "reaches")[names(indices)])
  if (length(kept) == 0) {
    abort_input("None of these scenarios is a {.fn river_network}.", call)
  }
  Map(summarised_reaches, indices[names(kept)], kept, list(call))
}

#' @export
print.troutpop_reach_risk <- function(x, ..., digits = 3) {
  NextMethod(digits = digits)
}

# The table by reach that follows a printed comparison of rivers.
print_compared_reaches <- function(scenarios, most = 40) {
  kept <- attr(scenarios, "reaches")
  kept <- kept[names(kept) %in% scenarios$scenario]
  rows <- sum(vapply(kept, function(x) nrow(x$outline), 1))
  if (rows > most) {
    cat("These are totals; reach_risk() gives each reach.\n")
  } else if (rows > 0) {
    cat("\nEach reach, as from reach_risk():\n")
    table <- format_reach_risk(reach_risk(scenarios))
    print(table, row.names = FALSE, right = FALSE)
    writeLines(strwrap(
      "risk is of ever falling below the threshold, and final_risk of being
       below it at the end. occupancy is the share of years with fish."
    ))
  }
  models <- attr(scenarios, "models")[names(kept)]
  if (length(unlist(lapply(models, `[[`, "empty"))) > 0) {
    writeLines(strwrap(
      "A reach that starts empty has a risk of 1, unless burn_in leaves out the
       years before fish arrive."
    ))
  }
  focus <- unique(lapply(models, `[[`, "focus"))
  if (length(focus) > 1) {
    cat("The scenarios differ in focus, so their totals do not compare.\n")
  } else if (length(unlist(focus)) > 0) {
    cat("The totals count only ", show_setting(focus[[1]]), ".\n", sep = "")
  }
}

format_reach_risk <- function(risks) {
  x <- as.data.frame(risks)[order(as_ordered_ids(risks$reach)), ]
  fixed <- function(value) formatC(value, 3, format = "f")
  data.frame(
    x[c("reach", "scenario")],
    risk = sprintf("%.3f (%.3f to %.3f)", x$risk, x$lower, x$upper),
    difference = ifelse(
      duplicated(x$reach),
      sprintf(
        "%.3f (%.3f to %.3f)", x$risk_difference, x$difference_lower,
        x$difference_upper
      ),
      ""
    ),
    lapply(x[c("final_risk", "occupancy")], fixed),
    mean_abundance = formatC(x$mean_abundance, 1, format = "f")
  )
}

#' Which barriers to remove
#'
#' `rank_barriers()` simulates the river without each barrier in turn, and ranks
#' the barriers by what their removal gains for its cost. One removal can be
#' worthless without another, so `best_barriers()` looks for the best *set* that
#' a budget can buy.
#'
#' All options meet the same weather. Fish and risk are those of the river's
#' `focus`, or else of the whole river, whose risk is often too small to tell
#' options apart. The goal `"reach_risk"` is the mean, over those reaches, of
#' the risk of being below `threshold` at the last census. Use that for reaches
#' that start empty, whose `"risk"` of ever being so is 1 unless `burn_in`
#' leaves out the first years.
#'
#' `best_barriers()` tries every set within the budget if there are no more than
#' `max_sets`. Otherwise it builds a set step by step, each time adding the
#' barrier, or run of up to three barriers on one way to the mouth, that gains
#' most for its cost; that may miss the best set. It chooses the cheapest set
#' that the runs cannot show to be worse than the best. The best of many looks
#' better than it is, so the figures that it returns come from fresh replicates.
#'
#' @inheritParams movement_matrix
#' @param cost The cost of removing each barrier, named by barrier; only those
#'   named are considered. `NULL` takes all barriers, at the `cost` in the
#'   river's links, or at 1 each if it has none.
#' @param goal What counts as a gain: more `"fish"`, less `"risk"`, or less
#'   `"reach_risk"`.
#' @param threshold Risk is the chance of ever having fewer fish than this, so 1
#'   is extinction.
#' @param from_year The year of removal.
#' @param burn_in Years up to this one are left out.
#' @inheritParams simulate.troutpop_ibm
#' @return A data frame with a row per barrier, or per set for the best ten sets
#'   and for doing nothing: `barrier`; `cost`; `gain` towards the goal, with the
#'   95% interval of its Monte Carlo error, `lower` and `upper`;
#'   `gain_per_cost`; and `fish_gain` (mean fish aged 1 and over), `risk_fall`,
#'   `reach_risk_fall` and `connectivity_gain` (the potamodromous
#'   [connectivity_index()]).
#'
#'   `rank_barriers()` adds `rank`, which is `NA` where no gain is clear, and
#'   shared where the runs cannot tell barriers apart. `best_barriers()` adds
#'   `chosen`, and the attribute `barriers`, the names for [remove_barrier()].
#'   [write_report()] takes either result.
#' @examples
#' stream <- marble_trout(floods = FALSE)
#' river <- river_network(
#'   list(top = stream, middle = stream, lower = stream),
#'   data.frame(
#'     from = c("top", "middle"), to = c("middle", "lower"), pass_up = 0,
#'     barrier = c("weir", "culvert"), cost = c(10, 25)
#'   ),
#'   length_m = 300, empty = c("top", "middle")
#' )
#' rank_barriers(river, nsim = 50, seed = 1, years = 30)
#' best_barriers(river, budget = 40, nsim = 50, seed = 1, years = 30)
#' @export
rank_barriers <- function(network, cost = NULL, goal = "fish", threshold = 1,
                          nsim = 1000, seed = NULL, years = 50, from_year = 1,
                          burn_in = 0, threads = NULL) {
  trial <- barrier_trial(current_env())
  sets <- as.list(seq_along(trial$cost))
  outcomes <- try_removals(trial, c(list(integer()), sets))
  check_risk_can_fall(trial, outcomes)
  table <- removal_table(trial, sets, outcomes[-1], outcomes[[1]])
  clear <- which(table$lower > 0)
  table$rank <- NA_integer_
  if (length(clear) > 0) {
    gains <- goal_matrix(trial, outcomes[clear + 1]) -
      outcomes[[1]][[trial$goal]]
    # A free removal outranks any that costs something.
    price <- pmax(table$cost[clear], 1e-9 * max(table$cost, 1))
    better <- clearly_above(sweep(gains, 2, price, "/"), trial$clusters, 0.95)
    table$rank[clear] <- rank(colSums(better), ties.method = "min")
  }
  new_result(
    table[order(table$rank, -table$gain_per_cost), ], "troutpop_barriers",
    seed = trial$settings$seed, goal = goal_label(trial),
    trial = trial_record(trial, sets, table), warnings = trial$warnings
  )
}

#' @rdname rank_barriers
#' @param budget The most that may be spent, in the units of `cost`.
#' @param max_sets The most sets that are all tried, up to 5,000.
#' @export
best_barriers <- function(network, budget, cost = NULL, goal = "fish",
                          threshold = 1, nsim = 500, seed = NULL, years = 50,
                          from_year = 1, burn_in = 0, max_sets = 128,
                          threads = NULL) {
  trial <- barrier_trial(current_env())
  # The margin keeps costs that add up to the budget within it.
  limit <- check_number(budget, 0, allow_inf = TRUE) * (1 + 1e-12)
  sets <- affordable_sets(trial$cost, limit, check_count(max_sets, 1, 5000))
  tried <- if (is.null(sets)) {
    grow_barrier_set(trial, limit)
  } else {
    list(sets = sets, outcomes = try_removals(trial, sets))
  }
  check_risk_can_fall(trial, tried$outcomes)
  values <- goal_matrix(trial, tried$outcomes)
  ranked <- order(-colMeans(values))
  worse <- vapply(ranked, function(i) {
    gap <- values[, ranked[[1]]] - values[, i]
    clustered_mean(gap, trial$clusters, 0.95, FALSE)[["lower"]] > 0
  }, NA)
  equals <- ranked[!worse %in% TRUE]
  chosen <- equals[which.min(set_costs(trial, tried$sets[equals]))]
  shown <- unique(c(chosen, utils::head(ranked, 10), 1))
  outcomes <- try_removals(trial, tried$sets[shown], fresh = TRUE)
  table <- removal_table(
    trial, tried$sets[shown], outcomes, outcomes[[match(1, shown)]]
  )
  table$chosen <- shown == chosen
  new_result(
    table[order(!table$chosen, -table$gain), ], "troutpop_barriers",
    seed = trial$settings$seed, goal = goal_label(trial),
    barriers = names(trial$cost)[tried$sets[[chosen]]],
    trial = trial_record(
      trial, tried$sets[shown], table, fresh_seed(trial),
      list(budget = budget, max_sets = max_sets)
    ),
    warnings = trial$warnings,
    verdict = barrier_verdict(table[1, ], budget, tried$sets, !is.null(sets))
  )
}

# The checked arguments that the two functions share, from the frame `call`.
barrier_trial <- function(call) {
  check_supplied(eval(quote(missing(network)), call), "network", call)
  river <- check_river(call$network, "network", call)
  settings <- engine_settings(
    call$nsim, call$seed, call$years, call$threads,
    index_settings(burn_in = call$burn_in, call = call),
    max_fish = most_fish, call = call
  )
  goals <- c("fish", "risk", "reach_risk")
  trial <- list(
    warnings = warnings_of(warn_idle_actions(list(river), settings$years)),
    river = river, cost = barrier_costs(river, call$cost, call),
    goal = check_choice(call$goal, goals, "goal", call),
    threshold = check_number(call$threshold, 0, arg = "threshold", call = call),
    from_year = check_count(call$from_year, 1, call$years, "from_year", call),
    settings = settings, call = call,
    clusters = parameter_sets(leading_reach(river), settings$nsim) %||%
      seq_len(settings$nsim)
  )
  check_removals_last(trial)
  trial
}

# A later action of the river's own would undo the removal.
check_removals_last <- function(trial) {
  links <- trial$river$links
  tried <- link_rows(links, names(trial$cost), "cost", trial$call)
  for (change in rev(barrier_changes(trial$river))) {
    if (change$link %in% tried && change$year > trial$from_year &&
      change$year <= trial$settings$years && is_barrier(change)) {
      abort_input(
        c(
          "The river sets the barrier {.val {links$barrier[[change$link]]}} in
           year {change$year}, after its removal in year {trial$from_year}.",
          i = "Set {.arg from_year} to {change$year} or later."
        ),
        trial$call
      )
    }
  }
}

# What write_report() needs to run the rows of `table` again: the barriers of
# each, the `seed` of their figures, and the arguments of the search.
trial_record <- function(trial, sets, table, seed = trial$settings$seed,
                         more = NULL) {
  sets <- lapply(sets, function(set) names(trial$cost)[set])
  settings <- trial$settings
  list(
    river = trial$river, sets = rlang::set_names(sets, table$barrier),
    made = table, seed = seed,
    arguments = c(more, list(
      cost = trial$cost, goal = trial$goal, threshold = trial$threshold,
      nsim = settings$nsim, seed = settings$seed, years = settings$years,
      from_year = trial$from_year, burn_in = settings$indices$burn_in
    ))
  )
}

fresh_seed <- function(trial) {
  with_run_seed(trial$settings$seed, sample.int(1e9, 1))
}

barrier_costs <- function(river, cost, call) {
  links <- river$links
  standing <- reach_table(river)
  standing <- links$from %in% standing$reach[is_barrier(standing)]
  if (!any(standing)) {
    abort_input("{.arg network} has no barriers: fish pass every link.", call)
  }
  if (!is.null(cost)) {
    if (!rlang::is_dictionaryish(cost) || length(cost) == 0) {
      abort_input(
        "{.arg cost} must name each barrier once, as in
         {.code c(culvert = 20000)}.", call
      )
    }
    check_reach_names(
      names(cost), union(links$barrier[standing], links$from[standing]), "cost",
      call, "barrier"
    )
    return(rlang::set_names(check_numbers(cost, 0, call = call), names(cost)))
  }
  cost <- rlang::set_names(links$cost, links$barrier)[standing]
  if (all(is.na(cost))) {
    cost[] <- 1
  } else if (anyNA(cost)) {
    cli::cli_inform(
      "{.val {names(cost)[is.na(cost)]}} {?has/have} no cost, and {?is/are} left
       standing."
    )
  }
  cost[!is.na(cost)]
}

set_costs <- function(trial, sets) {
  vapply(sets, function(set) sum(trial$cost[set]), 1)
}

without_barriers <- function(set, trial) {
  river <- trial$river
  if (length(set) > 0) {
    removal <- remove_barrier(names(trial$cost)[set], trial$from_year)
    river$management <- c(river$management, list(removal))
  }
  river
}

# For each set, each replicate's value for every goal; higher is better.
try_removals <- function(trial, sets, fresh = FALSE) {
  settings <- trial$settings
  if (fresh) {
    settings$seed <- fresh_seed(trial)
  }
  # A few at a time, since each keeps a summary of every reach.
  batches <- split(sets, (seq_along(sets) - 1) %/% 16)
  unlist(recursive = FALSE, lapply(unname(batches), function(batch) {
    rivers <- lapply(batch, without_barriers, trial)
    lapply(summarise_models(rivers, settings, call = trial$call), function(x) {
      kept <- attr(x, "reaches")
      last <- matrix(kept$columns$last, nrow(kept$outline))
      lost <- last[kept$outline$in_focus, , drop = FALSE] < trial$threshold
      list(
        fish = x$mean_abundance, risk = -(lowest_census(x) < trial$threshold),
        reach_risk = -colMeans(lost),
        connectivity = dendritic_index(kept$outline)$potamodromous
      )
    })
  }))
}

goal_matrix <- function(trial, outcomes) {
  do.call(cbind, lapply(outcomes, `[[`, trial$goal))
}

# Where the fish start below the threshold, as in a reach that is to be opened
# to them, no removal could be seen to do any good.
check_risk_can_fall <- function(trial, outcomes) {
  if (trial$goal == "risk" && length(outcomes) > 1 &&
    all(goal_matrix(trial, outcomes) == -1)) {
    abort_input(
      c(
        "The risk is 1 whichever barriers are removed, so it cannot choose
         among them. It counts every census, even the first of a reach that
         starts empty.",
        i = "Leave out the first years with {.arg burn_in}, or set {.arg goal}
             to {.val reach_risk} or {.val fish}."
      ),
      trial$call
    )
  }
}

removal_table <- function(trial, sets, outcomes, baseline) {
  rows <- Map(function(set, outcome) {
    gains <- Map(`-`, outcome, baseline)
    gain <- clustered_mean(
      gains[[trial$goal]], trial$clusters, 0.95,
      binary = trial$goal == "risk" && length(set) > 0
    )
    cost <- sum(trial$cost[set])
    data.frame(
      barrier = if (length(set) > 0) {
        paste(names(trial$cost)[set], collapse = " + ")
      } else {
        "(none)"
      },
      cost = cost, gain = gain[[1]], lower = gain[[2]], upper = gain[[3]],
      gain_per_cost = if (gain[[1]] == 0) 0 else gain[[1]] / cost,
      fish_gain = mean(gains$fish), risk_fall = mean(gains$risk),
      reach_risk_fall = mean(gains$reach_risk),
      connectivity_gain = gains$connectivity
    )
  }, sets, outcomes)
  do.call(rbind, rows)
}

# Every set within the budget, the empty one first; NULL if there are too many.
affordable_sets <- function(cost, budget, most) {
  sets <- list(integer())
  spent <- 0
  for (i in seq_along(cost)) {
    fits <- spent + cost[[i]] <= budget
    sets <- c(sets, lapply(sets[fits], c, i))
    spent <- c(spent, spent[fits] + cost[[i]])
    if (length(sets) > most) {
      return(NULL)
    }
  }
  sets
}

# Each barrier alone, with the next one downstream, and with the next two.
barrier_runs <- function(trial) {
  reaches <- reach_table(trial$river)
  at <- match(names(trial$cost), reaches$barrier)
  at[is.na(at)] <- match(names(trial$cost), reaches$reach)[is.na(at)]
  following <- vapply(at, function(reach) {
    repeat {
      reach <- reaches$below[[reach]]
      if (is.na(reach) || reach %in% at) {
        return(match(reach, at))
      }
    }
  }, 1L)
  own <- seq_along(at)
  runs <- c(
    as.list(own), Map(c, own, following),
    Map(c, own, following, following[following])
  )
  Filter(Negate(anyNA), runs)
}

# Returns all the sets that were tried on the way, with their outcomes.
grow_barrier_set <- function(trial, budget) {
  steps <- barrier_runs(trial)
  sets <- list(integer())
  outcomes <- try_removals(trial, sets)
  now <- 1
  repeat {
    options <- unique(lapply(steps, function(x) sort(union(sets[[now]], x))))
    options <- options[
      set_costs(trial, options) <= budget &
        lengths(options) > length(sets[[now]])
    ]
    if (length(options) == 0) {
      break
    }
    found <- try_removals(trial, options)
    gain <- colMeans(goal_matrix(trial, found)) -
      mean(outcomes[[now]][[trial$goal]])
    extra <- set_costs(trial, options) - set_costs(trial, sets[now])
    now <- length(sets) + which.max(ifelse(gain > 0, gain / extra, 0))
    sets <- c(sets, options)
    outcomes <- c(outcomes, found)
    if (all(gain <= 0)) {
      break
    }
  }
  distinct <- !duplicated(sets)
  list(sets = sets[distinct], outcomes = outcomes[distinct])
}

goal_label <- function(trial) {
  risk <- tolower(risk_label(trial$threshold))
  label <- switch(trial$goal,
    fish = "Gain in mean trout aged 1 and over",
    risk = paste("Fall in the", risk),
    reach_risk = paste("Fall in the reaches' mean final", risk)
  )
  focus <- trial$river$focus
  if (is.null(focus)) label else paste(label, "in", show_setting(focus))
}

barrier_verdict <- function(chosen, budget, sets, all_tried) {
  if (length(sets) == 1) {
    return(paste0("No removal is within a budget of ", big_number(budget), "."))
  }
  paste0(
    if (chosen$barrier == "(none)") {
      "No removal within the budget shows a clear gain."
    } else {
      paste0(
        "Remove ", chosen$barrier, ", at a cost of ", big_number(chosen$cost),
        ": no cheaper set does as well, and none does clearly better.",
        if (!isTRUE(chosen$lower > 0)) {
          " Fresh replicates do not confirm its gain, so raise nsim."
        }
      )
    },
    if (all_tried) {
      " Every set within the budget was tried."
    } else {
      paste(
        " That is among the", length(sets),
        "sets tried; raise max_sets to try them all."
      )
    }
  )
}

#' @export
print.troutpop_barriers <- function(x, ..., digits = 3) {
  writeLines(strwrap(c(attr(x, "verdict"), attr(x, "goal"))))
  NextMethod(digits = digits)
  if (anyNA(x[["rank"]])) {
    cat("A barrier without a rank shows no clear gain when removed alone.\n")
  }
  invisible(x)
}

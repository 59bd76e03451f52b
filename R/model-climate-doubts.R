# Warnings for a future climate that a model cannot speak for, or that would
# look safer than it is.

warn_new_climate <- function(models, years) {
  doubts <- lapply(models, climate_doubts, years)
  labels <- rep(rlang::names2(models), lengths(doubts))
  doubts <- unlist(doubts, use.names = FALSE)
  if (length(doubts) == 0) {
    return()
  }
  doubts <- unique(paste0(labels, ifelse(nzchar(labels), ": ", ""), doubts))
  shown <- utils::head(doubts, 6)
  cli::cli_warn(class = "troutpop_climate_warning", c(
    "Read the changed climate's results with care.",
    rlang::set_names(sprintf("{shown[[%d]]}", seq_along(shown)), "*"),
    i = if (length(doubts) > 6) "There are {length(doubts) - 6} more."
  ))
}

# A search over a change of climate is doubted at the ends of its range, and any
# other at the model's own climate.
searched_climates <- function(model, parameter, range, call) {
  changes <- Filter(
    function(x) x$action %in% c(climate_actions, "driver_change"),
    model_actions(model)
  )
  if (!any(startsWith(parameter, sprintf("%s.", names(changes))))) {
    return(list(model))
  }
  lapply(range, function(level) {
    set_level(model, rlang::set_names(level, parameter), call)
  })
}

# A doubt that several reaches share is said once.
reach_doubts <- function(river, years) {
  doubts <- map_reaches(river$reaches, climate_doubts, years)
  reaches <- split(
    rep(names(doubts), lengths(doubts)), as.character(unlist(doubts))
  )
  sprintf("%s (In %s.)", names(reaches), vapply(reaches, toString, "", 60))
}

# Sentences, one for each doubt.
climate_doubts <- function(model, years) {
  if (is_river(model)) {
    return(reach_doubts(model, years))
  }
  plan <- if (!is.null(model[["drivers"]])) planned_shifts(model, years)
  if (is.null(plan)) {
    return(NULL)
  }
  variables <- driver_variables(model)
  record <- model$drivers$record[variables]
  future <- lapply(seq_along(variables), function(row) {
    changed_values(record[[row]], lapply(plan, function(x) x[row, ]))
  })
  names(future) <- variables
  changed <- variables[lengths(future) > 0]
  doubts <- lapply(changed, function(name) {
    effects <- Filter(
      function(x) x$variable == name && x$coefficient != 0,
      model$drivers$effects
    )
    c(
      unlike_today(name, future[[name]], record[[name]], model$management),
      beyond_evidence(name, future[[name]], record[[name]], effects),
      harsher_unharmed(name, future[[name]], record[[name]], effects)
    )
  })
  c(unlist(doubts), left_unchanged(changed, setdiff(variables, changed)))
}

# The values that a variable can take in the years that are changed. A long run
# or record is thinned, keeping its extremes.
changed_values <- function(recorded, plan) {
  thin <- function(x) x[unique(round(seq(1, length(x), length.out = 300)))]
  forced <- !is.na(plan$forced)
  multiply <- replace(plan$multiply, forced, 0)
  add <- ifelse(forced, plan$forced, plan$add)
  year <- which(multiply != 1 | add != 0)
  if (length(year) > 0) {
    year <- thin(year[order(multiply[year] * mean(recorded) + add[year])])
    c(outer(multiply[year], thin(sort(recorded))) + add[year])
  }
}

# What an effect multiplies its rate by at these values.
effect_factor <- function(effect, values, coefficient = effect$coefficient) {
  curve <- effect$response
  if (is.null(curve)) {
    exp(coefficient * (values - effect$centre))
  } else if (nrow(curve) == 1) {
    rep(curve$factor, length(values))^coefficient
  } else {
    stats::approx(curve$value, curve$factor, values, rule = 2)$y^coefficient
  }
}

# A change of this size is more likely a slip of units or of meaning.
unlike_today <- function(name, future, recorded, actions) {
  projected <- unlist(lapply(actions, function(x) x[["series"]][[name]]))
  gaps <- range(future) - range(recorded)
  if (endsWith(name, "_c")) {
    far <- gaps * c(-1, 1) > 8
    if (any(far)) {
      paste0(
        name, " reaches ", signif(range(future)[far][[1]], 3), ", where ",
        "today's years average ", signif(mean(recorded), 3), ". A series must ",
        "hold the temperatures themselves, in \u00b0C, and a trend the ",
        "degrees to add."
      )
    }
  } else if (climate_kind(name) != "heat" && length(projected) > 0 &&
    all(recorded > 0) && (mean(projected) > 5 * max(recorded) ||
    mean(projected) < mean(recorded) / 5)) {
    paste0(
      name, " averages ", signif(mean(projected), 3), " in the series, but ",
      signif(mean(recorded), 3), " in today's years. Check that the two have ",
      "the same unit."
    )
  }
}

beyond_evidence <- function(name, future, recorded, effects) {
  unique(unlist(lapply(effects, function(effect) {
    curve <- if (!identical(effect[["source"]], "data")) effect$response
    known <- range(recorded, curve$value)
    margin <- if (is.null(curve)) 0.05 * diff(known) else 0
    outside <- future < known[[1]] - margin | future > known[[2]] + margin
    # Nothing is worse than a factor of 0.
    outside <- outside & (is.null(curve) | effect_factor(effect, future) > 0)
    if (any(outside)) {
      far <- future[[which.max(abs(future - mean(known)) * outside)]]
      paste0(
        name, " reaches ", signif(far, 3), ", outside the range of ",
        if (is.null(curve)) "the record" else "its response curve", " (",
        show_limits(rbind(signif(known, 3))), "), which ",
        max(1, round(100 * mean(outside))), "% of the changed years leave. ",
        if (is.null(curve)) {
          "Its effect there is extrapolated, and may be worse."
        } else {
          "The curve's last value is used there, so the harm grows no further."
        }
      )
    }
  })))
}

harsher_unharmed <- function(name, future, recorded, effects) {
  kind <- climate_kind(name)
  change <- (mean(future) - mean(recorded)) / max(abs(recorded), 1e-9)
  harsher <- switch(kind,
    heat = change > 0.02,
    `low flow` = change < -0.02,
    FALSE
  )
  if (!harsher) {
    return(NULL)
  }
  ratio <- vapply(effects, function(effect) {
    mean(effect_factor(effect, future)) / mean(effect_factor(effect, recorded))
  }, numeric(1))
  what <- paste(if (kind == "heat") "A higher" else "A lower", name)
  better <- unique(vapply(effects[which(ratio > 1.005)], `[[`, "", "rate"))
  if (length(better) > 0) {
    paste0(
      what, " improves ", paste(better, collapse = " and "), " in this model, ",
      "so the scenario may look safer. Check that effect's sign and interval."
    )
  } else if (!any(ratio < 0.999, na.rm = TRUE)) {
    paste0(
      what, " does next to no harm in this model, whose responses are flat ",
      "there. That is no evidence that the stream is safe."
    )
  }
}

# A summer does not warm while its hottest week stays as it was.
left_unchanged <- function(changed, others) {
  kinds <- climate_kind(changed)
  unlist(lapply(setdiff(kinds, "other"), function(kind) {
    left <- others[climate_kind(others) == kind]
    if (length(left) > 0) {
      paste0(
        toString(changed[kinds == kind]), " changes, but ", toString(left),
        " stays as recorded, though it measures ", kind, " too. Change both."
      )
    }
  }))
}

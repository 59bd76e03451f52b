# The floods of fit_population().

flood_piece <- function(context, floods, rain) {
  call <- context$call
  if (is.list(floods)) {
    if (!is.null(rain)) {
      abort_input(
        "Give {.arg rain} or a part as {.arg floods}, not both.", call
      )
    }
    return(list(
      part = check_part(floods, "disturbance", call),
      sources = source_row("disturbance", "given", "your floods")
    ))
  }
  floods <- if (!is.null(floods)) check_flag(floods, call = call)
  if (isFALSE(floods) && !is.null(rain)) {
    abort_input("{.arg rain} brings floods, but {.arg floods} is FALSE.", call)
  }
  if (is.null(rain)) {
    none <- source_row(
      "disturbance", "assumed", "no floods beyond those in the fitted survival"
    )
    piece <- if (is.null(floods)) {
      observed_floods(context$catastrophes)
    } else if (floods) {
      borrowed_piece(context, "disturbance")
    }
    return(piece %||% list(part = disturbance_none(), sources = none))
  }
  fit <- if (inherits(rain, "troutpop_rainfall_fit")) {
    rain
  } else {
    fit_rainfall(rain)
  }
  worst <- context$preset$disturbance$max_flood_mortality
  if (is.null(worst)) {
    abort_input(
      "With {.arg rain}, {.arg preset} needs {.fn disturbance_floods}.", call
    )
  }
  list(
    part = disturbance_floods(coef(fit)[[1]], coef(fit)[[2]], worst), fit = fit,
    draw = function(n, sets) {
      drawn <- draw_coefficients(fit, n)
      list(
        rain_meanlog = pmin(pmax(drawn[[1]], -20), 20),
        rain_sdlog = pmin(drawn[[2]], 10)
      )
    },
    sources = rbind(
      source_row("disturbance", "data", "rain of ", nobs(fit), " seasons"),
      source_row(
        "disturbance", "preset", "mortality rising to ", worst,
        " between the rain's 15th and 85th percentiles"
      )
    )
  )
}

# Floods as frequent and as severe as the survey's catastrophes. The rain is
# only a device for drawing the years, so that flood_trend() can make them
# commoner.
observed_floods <- function(catastrophes) {
  events <- length(catastrophes$years)
  if (events == 0) {
    return(NULL)
  }
  rain <- marble_trout()$disturbance
  step <- function(frequency) {
    onset <- stats::qlnorm(1 - frequency, rain$rain_meanlog, rain$rain_sdlog)
    list(flood_onset_mm = onset, flood_peak_mm = 1.001 * onset)
  }
  list(
    part = rlang::exec(
      disturbance_floods, rain$rain_meanlog, rain$rain_sdlog,
      catastrophes$mortality,
      !!!step(events / catastrophes$watched)
    ),
    draw = function(n, sets) {
      step(pmax(stats::rbeta(n, events, catastrophes$watched - events), 1e-6))
    },
    sources = source_row(
      "disturbance", "data", "catastrophes like ", toString(catastrophes$years),
      ", which killed ", round(100 * catastrophes$mortality), "%, in ", events,
      " of ", catastrophes$watched, " years; the rain is nominal"
    )
  )
}

# The years in which the counts show survival clearly under half its median,
# with their `mortality` beyond the ordinary, and the number of years `watched`.
find_catastrophes <- function(context) {
  years <- yearly_count_survival(context)
  usual <- stats::median(years$estimate)
  # Fish that turn up again a year later were missed, not killed.
  later <- yearly_count_survival(context, gap = 2)
  missed <- later$estimate[match(years$year, later$year)] > years$estimate +
    2 * years$se
  low <- years$estimate + 2 * years$se < usual / 2 & nrow(years) >= 4 &
    !missed %in% TRUE
  list(
    years = years$year[low], mortality = 1 - mean(years$estimate[low]) / usual,
    watched = nrow(years)
  )
}

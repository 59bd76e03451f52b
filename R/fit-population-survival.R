# The survival and floods of fit_population().

tag_survival <- function(context, survival) {
  survival_fit(
    survey_captures(context$captures, NULL), c(survival == "year", FALSE),
    context$exclude_years, NULL
  )
}

# By year, from the tags: `year`, `estimate` and `se`. No rows if they cannot
# tell.
yearly_tag_survival <- function(context) {
  fit <- fit_or_null(tag_survival(context, "year"))
  if (is.null(fit)) {
    return(data.frame(year = numeric(), estimate = numeric(), se = numeric()))
  }
  table <- summary(fit)$coefficients
  table <- table[table$term != "capture", ]
  table$year <- as.double(sub("survival_", "", table$term))
  table[!table$year %in% context$exclude_years, ]
}

# The same from the counts: the share of a census's `n` fish, from age
# `youngest`, that are counted `gap` years later.
yearly_count_survival <- function(context, youngest = 1, gap = 1) {
  census <- context$census
  years <- sort(unique(census$year))
  from_age <- function(age) yearly_total(census, census$age >= age)
  table <- data.frame(year = years, n = from_age(youngest))
  survivors <- from_age(youngest + gap)[match(years + gap, years)]
  table$estimate <- survivors / table$n
  share <- pmin(pmax(table$estimate, 0.05), 0.95)
  table$se <- sqrt(share * (1 - share) / table$n)
  table[is.finite(table$estimate) & !years %in% context$exclude_years, ]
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

survival_piece <- function(context, survival_from) {
  if ("survival" %in% context$borrow) {
    return(borrowed_piece(context, "survival"))
  }
  counts <- if (survival_from != "tags") count_estimate(context)
  tags <- if (survival_from != "counts") tag_estimate(context)
  if (is.null(tags) && is.null(counts)) {
    abort_too_little(
      "Survival from counts needs two pairs of censuses a year apart, with
       survivors.",
      context$call
    )
  }
  found <- tags
  if (is.null(tags) ||
    isTRUE(counts$lower > tags$centre && context$guessed < 0.5)) {
    found <- counts
    found$detail <- paste0(
      counts$detail,
      if (!is.null(tags)) {
        paste0(
          "; tags give only ", signif(tags$centre, 3),
          ", as when tags are lost or fish move in"
        )
      }
    )
  }
  centre <- found$centre
  list(
    part = survival_constant(
      interval_with_sd(centre, sqrt(found$between), 0:1)
    ), fit = tags$fit,
    draw = function(n, sets) {
      variance <- matrix(found$variance / (centre * (1 - centre))^2)
      list(
        survival = stats::plogis(
          draw_normal_sets(stats::qlogis(centre), variance, Inf, n)[[1]]
        )
      )
    },
    sources = source_row(
      "survival", "data", signif(centre, 3), " a year, SD ",
      signif(sqrt(found$between), 2),
      " between years, ",
      if (length(context$exclude_years) > 0) {
        paste0("without ", toString(context$exclude_years), ", ")
      },
      found$detail
    )
  )
}

# Each estimate has its `centre`, that centre's `variance`, and the variance
# `between` years.
tag_estimate <- function(context) {
  fit <- fit_or_advise(
    tag_survival(context, "constant"), "survival", context$call,
    "To take it from the decline of cohorts, set
     {.code survival_from = \"counts\"}."
  )
  years <- yearly_tag_survival(context)
  years <- years[!is.na(years$se), ]
  between <- variance_between(years$estimate, years$se)
  list(
    centre = coef(fit)[["survival"]], between = between, fit = fit,
    variance = vcov(fit)[[1]] + between / max(nrow(years), 1),
    detail = paste("from", nobs(fit), "tagged fish")
  )
}

count_estimate <- function(context) {
  # Yearlings are often caught less well, which would pass for high survival.
  years <- yearly_count_survival(context, youngest = 2)
  if (sum(years$n) < 100) {
    years <- yearly_count_survival(context)
  }
  k <- nrow(years)
  if (k < 2 || all(years$estimate == 0)) {
    return(NULL)
  }
  share <- years$n / sum(years$n)
  centre <- sum(share * years$estimate)
  variance <- max(
    sum((share * (years$estimate - centre))^2) * k / (k - 1),
    sum((share * years$se)^2)
  )
  list(
    centre = min(centre, 0.95), variance = variance,
    between = variance_between(years$estimate, years$se),
    lower = centre - stats::qt(0.975, k - 1) * sqrt(variance),
    detail = paste("from the decline of cohorts over", k, "years")
  )
}

# DerSimonian and Laird's moment estimator, less what sampling error explains.
variance_between <- function(estimate, se) {
  if (length(estimate) < 3) {
    return(0)
  }
  w <- 1 / se^2
  spread <- sum(w * (estimate - stats::weighted.mean(estimate, w))^2)
  max(0, (spread - length(w) + 1) / (sum(w) - sum(w^2) / sum(w)))
}

flood_piece <- function(context, floods, rain) {
  call <- context$call
  if (is.list(floods)) {
    if (!is.null(rain)) {
      abort_input(
        "Give {.arg rain} or a part as {.arg floods}, not both.", call
      )
    }
    part <- check_part(floods, "disturbance", call)
    return(
      list(
        part = part, sources = source_row("disturbance", "given", "your floods")
      )
    )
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
      ", which killed ",
      round(100 * catastrophes$mortality), "%, in ", events, " of ",
      catastrophes$watched,
      " years; the rain is nominal"
    )
  )
}

# The survival of fit_population().

# Fry survive, and are caught, unlike older fish, so their tags are not used.
tag_survival <- function(context, survival) {
  captures <- context$captures
  captures$tag[!is_older(captures$age)] <- NA
  survival_fit(
    survey_captures(captures, NULL), c(survival == "year", FALSE),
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
  yearly <- interval_with_sd(centre, sqrt(found$between), 0:1)
  list(
    part = survival_constant(yearly), fit = tags$fit,
    draw = function(n, sets) {
      variance <- matrix(found$variance / (centre * (1 - centre))^2)
      logits <- draw_normal_sets(stats::qlogis(centre), variance, Inf, n)
      list(survival = stats::plogis(logits[[1]]))
    },
    sources = source_row(
      "survival", "data", signif(centre, 3), " a year, SD ",
      signif(sqrt(found$between), 2), " between years, ",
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

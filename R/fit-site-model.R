#' An individual-based model of a fitted site
#'
#' Turns a [fit_counts()] into a simulation of every fish, so that you can ask
#' about risk, harvest, stocking, floods and climate. The model has the [same
#' dynamics][survival_stages] as [forecast_counts()]. Its [parameter
#' sets][set_uncertainty] are draws from the fit, each with its own fish in year
#' 1, which is the last year of the data.
#'
#' Counts say nothing of sizes, so growth, maturity and eggs come from the
#' species, or from `preset`. They do not change the usual numbers of fish, but
#' advice on size limits rests on them. Fry depend on the eggs that are laid,
#' and so on the large fish. In a site of a few dozen fish or fewer there are
#' years without a spawning female, which makes numbers vary more than the
#' forecast does, and a closed site die out sooner. The fit's `adult_survival`
#' is the model's `survival`, and maturity takes the place of its
#' `spawning_delay`. [model_sources()] says where each part came from.
#'
#' With covariates, each year takes the weather of a year of the site's record.
#' A gap within that record is an average year, as it was in the fit.
#'
#' Unless the fit or the model is `closed`, fish arrive from outside. The site
#' can then be empty for a time but is never lost, and harvest looks safer than
#' it would for a whole stream. Run the model both ways before you rely on it. A
#' [changed climate][climate_trend] is taken to strike the water that immigrants
#' come from as it does the site, so their numbers change too. A good forecast
#' of three years does not prove a risk over a hundred.
#'
#' @inheritParams forecast_counts
#' @param site The name of a site. It can be left out if there is only one.
#'   Several names give one population of those sites together, in which a bad
#'   year strikes them all.
#' @param closed `TRUE` for a model that no fish can enter, in which local fish
#'   make up the numbers that the fit put down to immigrants. `NULL` follows the
#'   fit. To see what a new barrier would do, use
#'   `update(model, immigration = immigration_none())`.
#' @param area_m2,length_m The size of the stream to model, if it is not the
#'   water of the last survey. It has the fitted density throughout. Where the
#'   counts give no size, this is taken to be the size that was fished.
#' @param preset An individual-based model whose growth, spawning, weights and
#'   sex ratio to use, such as `stream_trout("brown", 1000, 20, l_inf = 260)`.
#' @param sets The most parameter sets to keep, from 10; or 0 for the middle
#'   values alone, with no uncertainty.
#' @return An [ibm_model()].
#' @examples
#' counts <- read_counts(
#'   system.file("extdata", "simulated-counts.csv", package = "troutpop")
#' )
#' fit <- fit_counts(counts[counts$site == counts$site[1], ], "brown", seed = 1)
#' both <- list(open = site_model(fit), closed = site_model(fit, closed = TRUE))
#' compare_scenarios(both, nsim = 200, years = 30, threshold = 20, seed = 1)
#' @export
site_model <- function(fit, site = NULL, ..., trend = FALSE, closed = NULL,
                       area_m2 = NULL, length_m = NULL, preset = NULL,
                       sets = 1000) {
  call <- current_env()
  check_no_dots(...)
  check_counts_fit(fit)
  if (!is.null(preset)) {
    preset <- check_preset(preset)
  }
  body <- list(
    model = preset %||% species_body(fit$species),
    sources = source_row(
      c("growth", "reproduction"), if (is.null(preset)) "preset" else "given",
      body_source(preset, fit$species)
    )
  )
  build_site_model(
    fit, check_sites(site, fit, call), body, trend, closed,
    list(area_m2 = area_m2, length_m = length_m), sets, call
  )
}

borrowed_from <- function(species) {
  paste("borrowed from", species, "trout in other streams")
}

body_source <- function(preset, species) {
  if (is.null(preset)) borrowed_from(species) else "from your preset"
}

# The numbers of the sites.
check_sites <- function(site, fit, call) {
  known <- fit$sites$site
  if (is.null(site) && length(known) == 1) {
    return(1)
  }
  given <- if (is.numeric(site)) {
    sprintf("%.15g", site)
  } else if (is.atomic(site)) {
    paste(site)
  }
  found <- match(unique(given), known)
  if (length(found) == 0 || anyNA(found)) {
    abort_input(
      c(
        if (length(found) == 0) {
          "{.arg site} must name the site to model."
        } else {
          "The fit has no site {.val {setdiff(given, known)}}."
        },
        i = "Its sites are {.val {known}}."
      ),
      call = call
    )
  }
  found
}

check_preset <- function(preset, call = caller_env()) {
  model <- check_ibm(preset, "preset", call)
  if (model$females_only || has_trait(model)) {
    abort_input(
      "{.arg preset} must be a model of both sexes, without a trait.", call
    )
  }
  model
}

# `body` has a `model` with the growth and spawning to use, and their `sources`.
build_site_model <- function(fit, sites, body, trend, closed, size, sets,
                             call) {
  check_flag(trend, call = call)
  closed <- check_flag(closed %||% fit$closed, "closed", call)
  if (fit$closed && !closed) {
    abort_input(
      "The fit is closed, so it has no immigration to give. Fit it again
       without {.arg closed}.",
      call = call
    )
  }
  if (check_count(sets, 0, call = call) > 0) {
    check_count(sets, 10, 1e5, call = call)
  }
  size <- model_size(fit, sites, size, call)
  own <- site_draws(fit, sites, size$scale, if (sets > 0) sets else Inf)
  own[immigrant_shares] <- lapply(own[immigrant_shares], `*`, !closed)
  model <- staged_body(body$model, own, size$area_m2)
  ages <- age_shares(own$adult_survival, ncol(own$level), model$max_age)
  values <- stage_parameters(own, model, ages, trend, call)
  founders <- with_run_seed(fit$seed, site_founders(own, ages))
  model <- stage_model(model, lapply(values, middle_values), founders, closed)
  model <- with_fitted_drivers(model, fit, sites)
  if (sets > 0) {
    table <- set_table(values, closed)
    effects <- effect_draws(fit)[own$draw, , drop = FALSE]
    table[sprintf("%s.coefficient", names(model$drivers$effects))] <-
      as.data.frame(effects)
    model <- attach_sets(model, table, call, founders)
  }
  with_site_sources(model, fit, sites, body$sources, size, trend)
}

# The model's `area_m2`, the `scale` from the last survey's water to it, and
# what was `assumed`.
model_size <- function(fit, sites, given, call) {
  area <- check_area(given$area_m2, TRUE, call)
  length_m <- check_number(
    given$length_m, 1, 1e7,
    allow_null = TRUE, arg = "length_m", call = call
  )
  fished <- lapply(fit$sites[sites, c("area_m2", "length_m")], sum)
  scale <- c(area / fished$area_m2, length_m / fished$length_m)
  if (is.null(area) && anyNA(scale) && !is.na(fished$area_m2)) {
    abort_input(
      "The counts give no lengths, so give the size as {.arg area_m2}.",
      call = call
    )
  }
  scale <- c(scale[!is.na(scale)], 1)[[1]]
  areas <- c(
    area %||% NA, scale * fished$area_m2,
    3 * (length_m %||% fished$length_m), 5 * sum(fit$sites$usual_fish[sites])
  )
  best <- which(!is.na(areas))[[1]]
  list(
    area_m2 = max(areas[[best]], 1), scale = scale,
    assumed = list(
      NULL, NULL, "the stream is 3 m wide",
      "there are 20 fish aged 1 and over per 100 square metres"
    )[[best]]
  )
}

# The draws of one site, or of several added together. The noise that sites do
# not share partly cancels in their sum.
site_draws <- function(fit, sites, scale, most) {
  n <- nrow(fit$draws$shared)
  draw <- evenly_spaced(seq_len(n), min(n, most))
  weights <- proportions(fit$sites$usual_fish[sites])
  row <- outer(draw, (sites - 1) * n, `+`)
  total <- function(x) {
    unname(
      rowsum(x[c(row), , drop = FALSE], rep(seq_along(draw), length(sites)))
    )
  }
  luck <- fit$draws$luck
  luck[c(row), ] <- luck[c(row), ] * rep(weights, each = length(draw))
  noise <- matrix(fit$draws$noise[row], length(draw))
  c(fit$draws$shared[draw, names(fit$draws$shared) != "trend"], list(
    draw = draw, level = scale * total(fit$draws$level),
    start = scale * total(fit$draws$start), luck = total(luck),
    stayed = c(matrix(fit$draws$stayed[row], length(draw)) %*% weights),
    trend = joint_trend(fit, sites)[draw],
    noise = sqrt(c(noise^2 %*% weights^2))
  ))
}

# The body with an age-0 stage, and ages enough for the fitted survival.
staged_body <- function(body, own, area_m2) {
  growth <- body$growth
  if (!growth_can(growth, "has_age_0")) {
    curve <- growth_curve(0.2, body)
    fit <- growth_fit(
      data.frame(
        age = curve$age, year = 0, tag = NA,
        length_mm = c(curve$lower, curve$median, curve$upper)
      ),
      NULL, NULL
    )
    growth <- fitted_growth(fit)
  }
  lives <- 2 / (1 - stats::quantile(own$adult_survival, 0.9, names = FALSE))
  oldest <- max(body$max_age, ncol(own$level) - 1 + ceiling(lives))
  tabulated <- body$reproduction$law == "custom"
  ibm_model(
    growth, survival_constant(1), body$reproduction, recruitment_constant(0),
    area_m2,
    max_age = if (tabulated) body$max_age else min(oldest, oldest_age),
    female_share = body$female_share, first_age = 0,
    weight_100mm_g = body$weight_100mm_g, weight_exponent = body$weight_exponent
  )
}

middle_values <- function(x) {
  apply(as.matrix(x), 2, stats::median)
}

stage_model <- function(model, values, founders, closed) {
  part <- function(build) {
    do.call(build, values[intersect(names(values), names(formals(build)))])
  }
  usual <- round(
    tapply(founders$n, founders$age, sum) / max(founders$parameter_set)
  )
  usual[["1"]] <- max(usual[["1"]], sum(usual) == 0)
  update(
    model,
    survival = part(survival_stages), recruitment = part(recruitment_stages),
    immigration = if (closed) immigration_none() else part(immigration_stages),
    disturbance = part(disturbance_bad_years),
    founders = data.frame(age = as.integer(names(usual)), n = as.vector(usual))
  )
}

# A column for each parameter that the draws differ in, and for each age of one
# that is given by age.
set_table <- function(values, closed) {
  columns <- list()
  for (name in names(values)) {
    x <- values[[name]]
    names <- if (is.matrix(x)) paste0(name, "_", seq_len(ncol(x))) else name
    columns[names] <- as.data.frame(x)
  }
  list2DF(Filter(function(x) any(x != x[[1]]), columns))
}

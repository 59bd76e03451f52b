#' Fit a population model to counts
#'
#' Fits one model to all the sites, years, stages and passes in a table of
#' counts. It separates real changes in the number of fish from the noise of the
#' surveys, and lets sites share information and good and bad years. Go on to
#' [forecast_counts()], [population_trend()] and [site_model()], and test it on
#' your own data with [hindcast()].
#'
#' # The model
#' In short, fry come from spawners and older fish from the stage before, with
#' some immigrants. Fish survive better when they are few, and years are good or
#' bad. See [troutpop_terms] for the words used here.
#'
#' Each stage at each site has a usual level. Written as shares of those levels,
#' next year's fish are, in an average year,
#'
#' * fry: \eqn{(1 - i) f(E) + i}, where \eqn{E} is this year's spawners;
#' * a middle stage: \eqn{(1 - i) f(Y) + i}, where \eqn{Y} is the stage before;
#' * the last stage: \eqn{s f(A) + (1 - s) ((1 - i) f(Y) + i)}, where \eqn{A} is
#'   that stage itself.
#'
#' Here \eqn{s} is `adult_survival`. \eqn{i} is the part of a stage's new fish
#' that come from outside: `fry_immigrant_share` for fry, whose parents may have
#' swum in to spawn, and `immigrant_share` for the rest. The curve
#' \eqn{f(x) = x / (1 - h + h x)} is Beverton and Holt's. Its \eqn{h} is the
#' *compensation*: at 0 crowding has no effect, and near 1 the number that
#' survive hardly depends on the number there were. Eggs, young stages and the
#' last stage each have their own. Fish that are new to the last stage may be
#' too young to spawn. At a `spawning_delay` of 0 they lay as many eggs as the
#' rest of that stage, and at 1 they lay none.
#'
#' Each stage is then multiplied by a year's effect that all sites share
#' (`fry_year_sd`, `older_year_sd`), and by noise of its own with long tails
#' (`fry_noise`, `older_noise`). With the chance `bad_year_chance` a site has a
#' bad year, such as a flood, in which about 73% of its fish die. (One between
#' surveys is put down to the next year with a survey, so sparse surveys make
#' bad years look somewhat commoner.)
#'
#' Good and bad years come in runs, as they do in a long drought or when a pool
#' fills in. A share of each year's shared effect (`fry_year_memory`,
#' `older_year_memory`) and of each stage's own noise (`fry_memory`,
#' `older_memory`) lingers into the next year, and then fades by 30% a year.
#' Little of a freak year lingers; see [survival_stages()] for the equation.
#' Each site's levels may also rise or fall steadily over the years, and its
#' younger stages somewhat otherwise than its last (`young_trend_sd`).
#'
#' A catch is the fish present, times the share of the water fished, times the
#' chance of capture in its passes. That chance differs between fry and older
#' fish, among sites and among surveys, and the fall in catch from pass to pass
#' measures it. Catches vary by more than chance (they are negative binomial,
#' with `fry_survey_cv` and `older_survey_cv`), and a year can be good or bad
#' for fishing at all sites (`fry_season_sd`, `older_season_sd`). This noise
#' belongs to the survey, and stays out of every risk.
#'
#' # Stages
#' `"juvenile"` is taken as age 1 and `"adult"` as age 2 and over. `"all"` is
#' one stage, modelled like `"older"`. A stage that was never counted is still
#' in the model, unseen, in the proportion usual for the species. If no site
#' counts fry, `fry_noise` is held near 0.8. Where sites divide their older fish
#' differently, the finer stages are added up, as are ages from 11. If a young
#' stage is so seldom caught that it could not give the fish of the next, its
#' abundance includes up to ten fish that the surveys are taken to miss.
#'
#' # What is assumed
#' The fit is Bayesian. `summary()` sets each estimate beside its prior, the
#' range that we thought likely before seeing your data. Where the two are
#' alike, your counts have said little. The species gives the priors of survival
#' and of the delay in spawning, and the share of the eggs that each stage lays.
#' Each level has a wide prior about its site's mean catch, and forecasts hold
#' it below ten times the most fish that the site was found to have. With single
#' passes only, the chance of capture is the prior's, about 0.7 for older fish.
#'
#' Counts say little about immigration and compensation, yet those decide the
#' risk of extinction and the effects of harvest and warming. An open site is
#' taken to have some compensation in every stage, since fish leave when they
#' are crowded. Set `closed` if you know that no fish can enter: each stage then
#' has a prior chance of about one in four of having none. If you do not know,
#' look at both answers, with `closed` here or in [site_model()].
#'
#' # Limits
#' At most 50,000 years of a stage at a site (1,000 sites of 25 years with two
#' stages), a span of 200 years, 20 passes and 20 effects of covariates.
#'
#' @param counts A table of counts from [read_counts()] or [count_fish()], a
#'   data frame with the same columns, or the path of a file. Only `year` and
#'   `count` are required. A zero is data, and a year without a row was not
#'   surveyed.
#' @param species `"brown"`, `"brook"`, `"rainbow"`, `"cutthroat"` or
#'   `"marble"`. If `counts` holds several species, this chooses one.
#' @param covariates A data frame with `year`, perhaps `site`, and a column for
#'   each variable, such as summer temperature. The row of a year acts on the
#'   change from the census before to that year's census. Each variable is
#'   measured from its mean at the site. A gap counts as an average year, with a
#'   warning. A flow, known by a name that ends in `_m3s`, acts through its
#'   logarithm: halving it always has the same effect, in a small stream or a
#'   large one. A flow of 0 counts as half the site's lowest other flow.
#' @inheritParams forecast_counts
#' @param closed `TRUE` if no fish can enter the sites from outside.
#' @param effects Which covariates act on which rate, as in
#'   `list(recruitment = "winter_flow", survival = "summer_c")`. `NULL` lets
#'   each act on both. Recruitment is that of fry, and survival that of all fish
#'   into the older stages.
#' @param tags Tagged fish, to sharpen survival: a survey from [read_survey()],
#'   or a result of [fit_survival()].
#' @param capture The share of the fish present that a count without passes
#'   includes. At 1, abundance is on the scale of your counts.
#' @param exclude_years Years whose losses you do not expect to recur, and which
#'   should not count as ordinary or as bad years. For a spill between the
#'   surveys of 2007 and 2008, give 2007.
#' @param effort How long the sampler, the random search for plausible values,
#'   runs, relative to the default. Raise it if the chains do not agree. Below 1
#'   it keeps fewer than 1,000 draws.
#' @param chains The number of independent runs of the sampler (Hamiltonian
#'   Monte Carlo). Their agreement is the test of convergence.
#' @param threads The number of processor cores to use; see [clusters]. It does
#'   not change the result.
#' @inheritParams read_flow
#' @return A fit, for [print()], [summary()], [coef()], [fitted()] and [plot()].
#'
#'   `summary()` has a row per parameter, with its median `estimate`, its
#'   interval and that of its prior, and two checks of the sampler: `rhat`,
#'   which should be below 1.1, and `effective_draws`. An effect is the change
#'   in the log of its rate for one unit of its covariate, or of the log of a
#'   flow.
#'
#'   `fitted()` has a row per site, year and stage: the `count`; the `estimate`
#'   of the fish present from that count alone; and the model's `abundance`,
#'   with its 90% interval. Both are for the water of the site's last survey.
#' @examples
#' counts <- read_counts(
#'   system.file("extdata", "simulated-counts.csv", package = "troutpop")
#' )
#' fit <- fit_counts(counts, "brown", seed = 1, effort = 0.5)
#' fit
#' plot(fit)
#' @export
fit_counts <- function(counts, species, covariates = NULL, seed = NULL, ...,
                       closed = FALSE, effects = NULL, tags = NULL, capture = 1,
                       exclude_years = NULL, effort = 1, chains = 4,
                       threads = NULL, select = NULL) {
  call <- current_env()
  check_no_dots(...)
  check_supplied(missing(counts), "counts", call)
  species <- check_species(if (!missing(species)) species, "species")
  warnings <- character()
  noting <- function(code) {
    withCallingHandlers(code, warning = function(warning) {
      warnings <<- c(warnings, condition_text(warning))
    })
  }
  carried <- attr(counts, "warnings", exact = TRUE)
  counts <- noting(chosen_counts(counts, species, select, call))
  check_flag(closed)
  check_number(capture, 0.01, 1)
  check_excluded(exclude_years, counts$year)
  check_some_included(exclude_years, counts$year, call)
  check_number(effort, 0.05, 100)
  check_count(chains, max = 64)
  seed <- resolve_seed(seed)
  design <- noting(count_design(counts, capture, call))
  life <- species_life(species, design$n_stages)
  drivers <- noting(count_drivers(covariates, effects, design, call))
  tags <- tag_prior(tags, call)
  priors <- shared_priors(life, design, tags, closed)
  data <- sampler_data(design, priors, life, drivers, closed, exclude_years)
  sampled <- run_chains(
    data, chain_settings(data, chains, effort, seed, threads), call
  )
  columns <- unknown_columns(data)
  fit <- list(
    species = species, closed = closed, seed = seed, years = range(counts$year),
    counts = counts, warnings = unique(c(carried, warnings)),
    options = list(
      covariates = covariates, closed = closed, effects = effects,
      capture = capture, exclude_years = exclude_years
    ),
    sites = design$sites, stages = design$stages, life = life,
    last_area = last_areas(design), priors = priors, tags = tags$fit,
    drivers = drivers[names(drivers) != "values"],
    convergence = convergence_table(sampled, columns, design, drivers, chains),
    draws = parameter_draws(sampled, columns, design, priors, life, closed)
  )
  with_run_seed(seed, {
    abundance <- abundance_draws(sampled, columns, design, data, fit$draws)
    fit$fitted <- abundance$fitted
    fit$draws$start <- abundance$last
    fit$sites$usual_fish <- usual_fish(fit)
    fit$draws$level <- bounded_levels(held_levels(fit), fit)
    fit$draws <- catch_up(fit, sampled[, columns$years])
  })
  if (!has_converged(fit$convergence)) {
    cli::cli_warn(class = "troutpop_convergence_warning", c(
      describe_convergence(fit$convergence),
      i = "Fit again with {.code effort = {max(4 * effort, 1)}}."
    ))
  }
  new_object(fit, "troutpop_counts_fit")
}

chosen_counts <- function(counts, species, select, call) {
  if (rlang::is_string(counts)) {
    counts <- read_counts(counts, select = select, quiet = TRUE)
  } else if (is.data.frame(counts)) {
    counts <- select_table(counts, select, call)
  }
  counts <- as_counts(counts, "counts", call, species)
  if (all(counts[[count_measure(counts)]] == 0)) {
    abort_too_little(
      "Every count is zero, so there is no population to fit.", call
    )
  }
  counts
}

check_counts_fit <- function(fit, arg = caller_arg(fit), call = caller_env()) {
  check_supplied(missing(fit), arg, call)
  if (inherits(fit, "troutpop_ibm") && !is.null(fit$fit$fits$counts)) {
    abort_input(
      c(
        "{.arg {arg}} is a model, and this needs the fit that it came from.",
        i = "Give {.code model$fit$fits$counts}."
      ),
      call = call
    )
  }
  check_object(fit, "troutpop_counts_fit", "a fit from fit_counts()", arg, call)
}

# The last year has no change after it, so excluding that one does nothing.
check_some_included <- function(exclude_years, years, call) {
  changes <- setdiff(seq(min(years), max(years)), max(years))
  if (length(changes) > 0 && all(changes %in% exclude_years)) {
    abort_input(
      "{.arg exclude_years} leaves no year to learn from. Give only those whose
       losses you do not expect to recur.",
      call = call
    )
  }
}

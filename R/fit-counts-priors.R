# The priors of the joint model, and all else that its sampler is given.

# In the order of src/counts.h. Each prior is normal on the scale of `link`,
# about `median`; that of the trend is Student's t.
count_parameters <- utils::read.csv(strip.white = TRUE, text = "
name, link, median, sd, meaning
adult_survival, logit, NA, 0.6, yearly survival in the last stage
fry_immigrant_share, logit, 0.25, 1, share of fry from spawners outside
immigrant_share, logit, 0.15, 1, share of new older fish from outside
egg_compensation, logit, 0.75, 1, crowding of eggs and fry (0 to 1)
young_compensation, logit, 0.3, 1.2, crowding of young stages (0 to 1)
adult_compensation, logit, 0.25, 1.2, crowding of the last stage (0 to 1)
bad_year_chance, logit, 0.08, 0.9, chance of a bad year at a site
spawning_delay, logit, NA, 1.5, how little new fish of the last stage spawn
fry_memory, logit, 0.2, 1, share of the noise in fry that lingers
older_memory, logit, 0.35, 0.8, share of the noise in older fish that lingers
fry_year_memory, logit, 0.2, 1, share of a shared year that lingers for fry
older_year_memory, logit, 0.2, 1, share of it that lingers for older fish
fry_noise, log, 0.6, 0.6, yearly noise in fry (log scale)
older_noise, log, 0.2, 0.7, yearly noise in older fish (log scale)
fry_year_sd, log, 0.3, 0.7, shared good and bad years for fry
older_year_sd, log, 0.18, 0.6, shared good and bad years for older fish
fry_survey_cv, log, 0.2, 0.6, noise of a survey of fry (CV)
older_survey_cv, log, 0.12, 0.7, noise of a survey of older fish (CV)
fry_season_sd, log, 0.15, 0.7, shared years of good fishing for fry
older_season_sd, log, 0.08, 0.7, shared years of good fishing for older fish
fry_capture, logit, 0.55, 0.6, chance that a pass catches a fry
older_capture, logit, 0.7, 0.6, chance that a pass catches an older fish
site_capture_sd, log, 0.3, 0.6, SD of logit capture among sites
survey_capture_sd, log, 0.2, 0.6, SD of logit capture among surveys
trend, identity, 0, 0.04, yearly change in log numbers
site_trend_sd, log, 0.015, 0.7, SD of that change among sites
site_noise_sd, log, 0.2, 0.6, SD of log noise among sites
young_trend_sd, log, 0.01, 0.8, SD of how the trend of young stages differs
")

immigrant_shares <- c("fry_immigrant_share", "immigrant_share")

# The SD of each way in which a site has a value of its own.
site_spreads <- c(
  "site_capture_sd", "site_trend_sd", "site_noise_sd", "young_trend_sd"
)

# The parameters that say how sites differ, or what they share.
among_sites <- c(
  "site_capture_sd", "site_trend_sd", "site_noise_sd", "fry_season_sd",
  "older_season_sd"
)

# The prior SD of the effect of one SD of a covariate on the log of a rate.
effect_prior_sd <- 0.3

# The "tanh" link is 0 wherever its scale is negative, so that a prior on it
# gives a real chance to no effect at all.
linked <- function(x, link, inverse = FALSE) {
  if (link == "tanh") {
    return(if (inverse) pmax(tanh(x), 0) else atanh(x))
  }
  stats::make.link(link)[[if (inverse) "linkinv" else "linkfun"]](x)
}

# `tags` is NULL, or the `mean` and `sd` of logit survival by the tags.
shared_priors <- function(life, design, tags, closed) {
  priors <- count_parameters
  rownames(priors) <- priors$name
  priors["adult_survival", "median"] <- life$adult_survival
  priors["spawning_delay", "median"] <- life$spawning_delay
  # Counts without fry cannot part the noise of fry from that of older fish.
  if (!any(design$stages$class == 1)) {
    priors["fry_noise", c("median", "sd")] <- list(0.8, 0.05)
  }
  if (nrow(design$sites) == 1) {
    priors[among_sites, c("median", "sd")] <- list(1e-4, 0.1)
  }
  # Fish leave a crowded open site and fill an empty one, which is compensation
  # whatever their survival does. A closed one may have none at all. Its priors
  # give that one chance in four, with about the same median and upper limit.
  if (closed) {
    stages <- c("young_compensation", "adult_compensation")
    priors[stages, c("link", "sd")] <- list("tanh", 0.4)
  }
  priors$mean <- mapply(linked, priors$median, priors$link)
  if (!is.null(tags)) {
    own <- unlist(priors["adult_survival", c("mean", "sd")])
    weight <- 1 / c(own[["sd"]], tags[["sd"]])^2
    priors["adult_survival", c("mean", "sd")] <- list(
      stats::weighted.mean(c(own[["mean"]], tags[["mean"]]), weight),
      1 / sqrt(sum(weight))
    )
  }
  priors
}

# The prior of each site's log level for each stage is about its mean log catch
# in its usual passes. It spans three standard errors of that mean, since a
# narrower one would count the same catches twice. What is added to a catch
# shrinks where fish are rare, so that a site without fish has a level near
# zero.
level_priors <- function(design, priors) {
  level <- cell_levels(design)
  older <- rep_len(seq_len(design$n_stages) > 1, length(level))
  capture <- priors[c("fry_capture", "older_capture"), "median"][older + 1]
  passes <- rep(design$sites$passes[design$rows$site], each = design$n_stages)
  effort <- share_caught(design$area, capture) / usual_share(passes, capture)
  counted <- effort > 0
  levels <- factor(level[counted], seq_len(max(level)))
  logs <- lapply(unname(split(which(counted), levels)), function(cells) {
    caught <- design$caught[cells]
    log(
      (caught + min(0.5, (sum(caught) + 0.5) / length(cells))) / effort[cells]
    )
  })
  n <- lengths(logs)
  mean <- ifelse(n > 0, vapply(logs, mean, 1), 0)
  squares <- mapply(function(x, mean) sum((x - mean)^2), logs, mean)
  # A site's variance is drawn towards 0.5 as if by three more surveys.
  list(mean = mean, sd = 3 * sqrt((squares + 3 * 0.5) / (n + 2) / pmax(n, 1)))
}

# How well the data fix each departure: the sites' capture, trend, noise and
# trend of young, the years' effects and the surveys' capture. This tunes the
# sampler, and does not change the posterior.
departure_information <- function(design, time, year, by_pass) {
  cells <- function(x) matrix(x, design$n_stages)
  caught <- cells(design$caught)
  site <- design$rows$site
  n_sites <- nrow(design$sites)
  counted <- cells(colSums(design$area) > 0)
  precision <- function(variance) counted / (variance + 1 / (caught + 0.5))
  older <- colSums(precision(0.1)[-1, , drop = FALSE])
  young <- colSums(precision(0.5)[-design$n_stages, , drop = FALSE])
  repeated <- cells(colSums(design$area[-(1:2), , drop = FALSE]) > 0)
  passes <- colSums(cells(design$caught_by_pass) * repeated) / 8
  own <- rbind(
    sum_into(passes / (1 + 0.05 * passes), site, n_sites),
    sum_into(older * time^2 / 4, site, n_sites),
    sum_into(colSums(counted * caught / (caught + 30)), site, n_sites),
    sum_into(young * time^2 / 4, site, n_sites)
  )
  yearly <- rbind(
    sum_into(precision(0.5)[1, ], year, max(year)),
    sum_into(older, year, max(year))
  )
  c(own, yearly, yearly, passes[by_pass])
}

# The list that read_count_data() in src/call_counts.c takes.
sampler_data <- function(design, priors, life, drivers, closed, exclude_years) {
  rows <- design$rows
  sites <- design$sites
  year <- rows$year - min(rows$year) + 1
  time <- rows$year - ((sites$first_year + sites$last_year) / 2)[rows$site]
  fished <- function(area) colSums(matrix(colSums(area), design$n_stages)) > 0
  surveyed <- fished(design$area)
  by_pass <- fished(design$area[-1, , drop = FALSE])
  fry <- rep_len(seq_len(design$n_stages) == 1, length(design$caught))
  catches <- function(cells) {
    runs <- rle(sort(design$caught[cells & design$caught > 0]))
    list(caught = runs$values, times = as.double(runs$lengths))
  }
  sd_of <- function(...) match(c(...), priors$name) - 1L
  levels <- level_priors(design, priors)
  n_effects <- nrow(drivers$effects)
  c(design[c("n_stages", "caught", "caught_by_pass", "escapes", "area")], list(
    n_sites = nrow(sites), n_years = max(year), n_rows = nrow(rows),
    n_passes = nrow(design$area) - 1, n_effects = n_effects,
    n_surveys = sum(by_pass), closed = closed, egg_share = life$egg_share,
    prior_mean = c(priors$mean, numeric(n_effects), levels$mean),
    prior_sd = c(priors$sd, rep(effect_prior_sd, n_effects), levels$sd),
    random_sd = c(
      rep(sd_of(site_spreads), nrow(sites)),
      rep(sd_of("fry_year_sd", "older_year_sd"), max(year)),
      rep(sd_of("fry_season_sd", "older_season_sd"), max(year)),
      rep(sd_of("survey_capture_sd"), sum(by_pass))
    ),
    information = departure_information(design, time, year, by_pass),
    first_row = as.integer(design$first_row), usual_passes = sites$passes,
    year = as.integer(year - 1), time = time,
    survey = ifelse(by_pass, cumsum(by_pass) - 1L, -1L),
    # A first year may lie anywhere about the level, and an excluded one may
    # bring any loss.
    widening = ifelse(
      rows$year == sites$first_year[rows$site], 2,
      ifelse((rows$year - 1) %in% exclude_years, 10, 1)
    ),
    surveyed = as.integer(surveyed),
    covariates = as.double(t(drivers$values)),
    effect_group = as.integer(drivers$effects$rate == "survival"),
    log_caught = log(design$caught + 0.5),
    fry_catches = catches(fry), older_catches = catches(!fry)
  ))
}

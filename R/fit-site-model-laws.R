# From the shares and levels of the joint fit to the rates and fish of the
# individual-based engine, draw by draw.

# A row per draw and a column per age of the last stage: the usual share of that
# stage's fish. The stage as a whole survives at `survival` although its oldest
# all die, so each age is `ratio` times the one before.
age_shares <- function(survival, n_stages, max_age) {
  steps <- seq(0, max(max_age - (n_stages - 1), 0))
  ratios <- seq(0.001, 1.5, length.out = 300)
  powers <- outer(ratios, steps, `^`)
  ratio <- stats::approx(
    1 - 1 / rowSums(powers) + 1e-9 * ratios, ratios, survival,
    rule = 2
  )$y
  proportions(outer(ratio, steps, `^`), 1)
}

# The parameters of survival_stages() and its companions. Those by age are
# matrices.
stage_parameters <- function(own, model, ages, trend, call) {
  last <- ncol(own$level)
  per_100m2 <- 100 * own$level / model$area_m2
  entering <- per_100m2[, -1, drop = FALSE]
  entering[, last - 1] <- entering[, last - 1] * (1 - own$adult_survival)
  local <- 1 - own$immigrant_share
  moving <- local * entering / per_100m2[, -last, drop = FALSE]
  laid <- usual_spawning(own$level, ages, model, call)
  h <- pmin(pmax(own$egg_compensation, 1e-6), 1 - 1e-6)
  fry <- (1 - own$fry_immigrant_share) * own$level[, 1] /
    mean_fry_share(laid$spawners, h)
  luck <- pmin(pmax(own$luck, -10), 10)
  unchanged <- c(
    "young_compensation", "adult_compensation", "older_year_sd", "fry_year_sd",
    "older_memory", "fry_memory", "older_year_memory", "fry_year_memory",
    "bad_year_chance"
  )
  c(as.list(own[unchanged]), list(
    survival = own$adult_survival, fry_survival = moving[, 1],
    juvenile_survival = if (last > 2) moving[, -1, drop = FALSE] else 0,
    usual_100m2 = per_100m2[, -1, drop = FALSE],
    usual_fry_100m2 = per_100m2[, 1],
    older_noise = pmin(own$older_noise * own$noise, 10),
    older_start_luck = luck[, -1, drop = FALSE], fry_start_luck = luck[, 1],
    level_trend = trend * own$trend,
    egg_survival = fry / (laid$eggs * (1 - h)),
    max_recruits_100m2 = 100 * fry / (h * model$area_m2),
    fry_noise = pmin(own$fry_noise * own$noise, 10),
    immigrants_100m2 = own$immigrant_share * entering,
    fry_immigrants_100m2 = own$fry_immigrant_share * per_100m2[, 1],
    source_eggs = t(laid$by_age[-1])
  ))
}

# The `eggs` and `spawners` of each draw at its usual numbers, and the eggs of
# one fish `by_age`.
usual_spawning <- function(level, ages, model, call) {
  last <- ncol(level)
  by_age <- cbind(level[, -last, drop = FALSE], level[, last] * ages)
  density <- stats::median(rowSums(by_age[, -1, drop = FALSE])) / model$area_m2
  each <- spawning_by_age(model, density)
  age <- pmin(seq_len(ncol(by_age)), length(each$eggs))
  if (!(sum(each$eggs) > 0)) {
    abort_input(
      c(
        "With this growth and maturity no fish would lay an egg.",
        i = "Give a {.arg preset} whose {.arg maturity_length_mm} its fish
             reach."
      ),
      call = call
    )
  }
  list(
    eggs = c(by_age %*% each$eggs[age]),
    spawners = c(by_age %*% each$spawner[age]), by_age = each$eggs
  )
}

# The number of spawning females varies by chance, and years with few lose more
# fry than years with many gain. The fit's usual fry already include that loss,
# so the engine must not take it twice.
mean_fry_share <- function(spawners, compensation) {
  females <- 0:250
  few <- pmin(spawners, 150)
  chance <- outer(few, females, function(mean, n) stats::dpois(n, mean))
  rowSums(chance * compensate(outer(1 / few, females), compensation))
}

# A row for each set and age. Fish of the last stage get their ages by chance,
# with as many new to it as the fit found.
site_founders <- function(own, ages) {
  n <- nrow(own$start)
  start <- floor(own$start + stats::runif(length(own$start)))
  if (ncol(ages) > 1) {
    older <- proportions(ages[, -1, drop = FALSE], 1)
    ages <- cbind(pmax(1 - own$stayed, 0), own$stayed * older)
  }
  last <- ncol(start)
  left <- start[, last]
  share_left <- 1
  fish <- cbind(start[, -last, drop = FALSE], ages)
  for (step in seq_len(ncol(ages))) {
    chance <- if (step == ncol(ages)) 1 else pmin(ages[, step] / share_left, 1)
    fish[, last - 1 + step] <- stats::rbinom(n, left, chance)
    left <- left - fish[, last - 1 + step]
    share_left <- pmax(share_left - ages[, step], 1e-300)
  }
  table <- data.frame(
    parameter_set = c(row(fish)), age = c(col(fish)) - 1, n = c(fish)
  )
  take_rows(table, table$n > 0 | table$age == 1)
}

# The fitted model with no immigration, as site_model(closed = TRUE) would give
# it, but with whatever has since been added. Other models come back unchanged.
closed_model <- function(model) {
  laws <- c(model$survival$law, model$recruitment$law, model$immigration$law)
  if (!identical(laws, rep("stages", 3))) {
    return(model)
  }
  sets <- model$uncertainty$sets
  limits <- do.call(c, lapply(uncertain_kinds(), set_limits, model = model))
  for (name in names(sets)) {
    sets[[name]][set_order(nrow(sets))] <- colMeans(limits[[name]])
  }
  centre <- function(name) parameter_centre(name, model)
  founders <- model$uncertainty$founders
  drawn <- local_rates(function(name) sets[[name]] %||% centre(name), model)
  closed <- set_level(
    drop_uncertainty(model, names(sets)), local_rates(centre, model)
  )
  closed$immigration <- immigration_none()
  if (is.null(sets)) {
    return(closed)
  }
  sets[names(drawn)] <- drawn
  attach_sets(
    closed, sets[!grepl("immigrants", names(sets))], founders = founders
  )
}

# The rates at which local fish alone make up the usual numbers. `value` gives a
# parameter by its name.
local_rates <- function(value, model) {
  at_age <- function(name, age) value(paste0(name, "_", age))
  fry <- value("usual_fry_100m2")
  more <- fry / pmax(fry - value("fry_immigrants_100m2"), 0.01 * fry)
  rates <- list(
    egg_survival = more * value("egg_survival"),
    max_recruits_100m2 = more * value("max_recruits_100m2"),
    fry_survival = value("fry_survival") + at_age("immigrants_100m2", 1) / fry
  )
  for (age in seq_len(NROW(model$survival$usual_100m2) - 1)) {
    name <- paste0("juvenile_survival_", age)
    rates[[name]] <- value(name) +
      at_age("immigrants_100m2", age + 1) / at_age("usual_100m2", age)
  }
  rates
}

# The figures of docs/climate.md: a known effect of heat, and the effects and
# hindcasts of two real programmes. TROUTPOP_FIELD_DATA names the folder of
# public files. Arguments choose among "known", "west_brook" and "lahontan".
library(troutpop)
`%||%` <- rlang::`%||%`
heat <- new.env()
sys.source("tests/testthat/helper-heat.R", heat)
folder <- Sys.getenv("TROUTPOP_FIELD_DATA")
effort <- as.double(Sys.getenv("TROUTPOP_EFFORT", "1"))
parts <- commandArgs(TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts
options(width = 120, warn = 1, cli.progress_show_after = Inf)

# `...` are changes to the site's model.
known_heat <- function(sites, years, crowding = 0, closed = TRUE, sets = 20,
                       ...) {
  found <- do.call(rbind, lapply(seq_len(sets), function(seed) {
    set.seed(seed)
    data <- heat$heated_counts(sites, years, crowding)
    fit <- fit_counts(
      data$counts, "brown", data$climate, seed,
      closed = closed, effort = effort
    )
    effects <- climate_effects(fit, level = 0.9)
    model <- update(site_model(fit, "a", sets = 100), ...)
    loss <- heat$modelled_heat_loss(model, 1000)
    true_loss <- heat$true_heat_loss(data$climate$summer_c, crowding = crowding)
    data.frame(
      quantity = c(effects$rate, "loss"),
      truth = c(heat$true_heat[effects$rate], true_loss),
      estimate = c(effects$coefficient, loss[[1]]),
      lower = c(effects$lower, loss[[2]]), upper = c(effects$upper, loss[[3]])
    )
  }))
  table <- stats::aggregate(
    cbind(
      truth, estimate,
      error = abs(estimate - truth), inside = lower < truth & truth < upper,
      harm_found = lower * upper > 0
    ) ~ quantity, found, mean
  )
  cbind(sites, years, crowding, closed, table)
}

if (wanted("known")) {
  print(digits = 3, row.names = FALSE, rbind(
    known_heat(4, 25), known_heat(4, 25, crowding = 0.2),
    known_heat(12, 60, sets = 10), known_heat(4, 25, closed = FALSE)
  ))
  cat("\nOpen, with immigrants from water that does not warm\n")
  steady <- known_heat(4, 25, closed = FALSE, source_eggs = 0)
  print(steady[1, ], digits = 3, row.names = FALSE)
}

# The same origins and seed with no covariates, with those known at the origin,
# and with the coming years' too.
compare <- function(name, counts, species, covariates, effects, origins) {
  cat("\n", name, "\n", sep = "")
  fit <- fit_counts(
    counts, species, covariates, 1,
    effects = effects, effort = effort
  )
  print(climate_effects(fit))
  # Sites with fewer than five surveys are never scored, and only cost time.
  surveys <- table(unique(counts[c("site", "year")])$site)
  counts <- counts[surveys[counts$site] >= 5, ]
  score <- function(...) {
    scores <- hindcast(
      counts, species, ...,
      origins = origins, seed = 1, effort = effort / 2
    )
    summary(scores)[1, -1]
  }
  print(digits = 3, rbind(
    none = score(),
    past = score(covariates = covariates, effects = effects),
    known = score(
      covariates = covariates, effects = effects, covariates_known = TRUE
    )
  ))
}

if (nzchar(folder) && wanted("west_brook")) {
  path <- file.path(folder, "temperature", "WBenvDataOut.csv")
  # The flows are modelled, and fall below 0 in most summers. That leaves floods
  # to use, but no low flow.
  flow <- utils::read.csv(path)
  flow$flow_m3s <- pmax(flow$qPredicted, 0)
  climate <- yearly_climate(read_temperature(path), flow, census_month = 9)
  effects <- list(
    recruitment = c("summer_c", "incubation_flood_m3s", "emergence_flood_m3s"),
    survival = "summer_c"
  )
  counts <- utils::read.csv(file.path(folder, "counts", "west_brook.csv"))
  brook <- endsWith(counts$site, "bkt")
  compare("West Brook, brook", counts[brook, ], "brook", climate, effects, 5)
  compare("West Brook, brown", counts[!brook, ], "brown", climate, effects, 5)
}

if (nzchar(folder) && wanted("lahontan")) {
  counts <- utils::read.csv(file.path(folder, "counts", "lahontan.csv"))
  counts <- stats::aggregate(
    cbind(count, length_m) ~ site + year + stage, counts[counts$pass == 1, ],
    sum
  )
  covariates <- utils::read.csv(
    file.path(folder, "counts", "lahontan_covariates.csv")
  )
  # All ages are one stage, so survival stands for the year's whole change.
  effects <- list(survival = c("temperature", "high_flow"))
  compare("Lahontan", counts, "cutthroat", covariates, effects, 16)
}

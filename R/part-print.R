# Printing parts, with the plain name and unit of each parameter.

#' @export
format.troutpop_part <- function(x, ...) {
  kind <- sub("troutpop_", "", class(x)[[1]])
  x <- check_part(x, kind)
  rules <- part_rules(x, kind)
  values <- vapply(names(rules), function(name) {
    value <- x[[name]]
    switch(rules[[name]]$form,
      flag = format(value),
      `function` = paste0(
        substr(value$text, 1, 52), if (nchar(value$text) > 52) "..."
      ),
      show_limits(parameter_limits(value, rules[[name]]))
    )
  }, character(1))
  c(
    paste0(part_titles[[kind]], ": ", kind, "_", x$law, "()"),
    format_settings(values)
  )
}

#' @export
print.troutpop_part <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

part_titles <- c(
  growth = "Growth", survival = "Survival", reproduction = "Spawning",
  recruitment = "Eggs to recruits", disturbance = "Floods",
  trait = "Inherited trait", immigration = "Immigration"
)

# A line for each value: its name in update(), the value, and what it means. A
# long value pushes the meaning to a line of its own.
format_settings <- function(values) {
  meanings <- parameter_meaning(names(values))
  lines <- sprintf("  %-22s %-16s", names(values), values)
  gap <- ifelse(
    nchar(lines) <= 41 | !nzchar(meanings),
    " ", paste0("\n", strrep(" ", 42))
  )
  lines <- trimws(paste0(lines, gap, meanings), "right")
  as.character(unlist(strsplit(lines, "\n", fixed = TRUE)))
}

# Also for one age of a parameter, and for the parameter of an action.
parameter_meaning <- function(names) {
  names <- sub(".*[.]", "", names)
  meanings <- parameter_meanings[names]
  at_age <- paste0(
    parameter_meanings[sub("_[0-9]+$", "", names)],
    ", age ", sub(".*_", "", names)
  )
  aged <- sub("_[0-9]+$", "", names) %in% names(parameter_meanings)
  unname(ifelse(!is.na(meanings), meanings, ifelse(aged, at_age, "")))
}

# At most 38 characters each.
parameter_meanings <- c(
  # The stream
  area_m2 = "area of habitat (m2)",
  founders = "fish in year 1",
  founder_ages = "their ages (years)",
  founder_traits = "their traits",
  first_age = "age at the first census (years)",
  max_age = "oldest age (years)",
  female_share = "share born female",
  females_only = "whether males are left out",
  extinct_below = "the stream is lost below this (fish)",
  weight_100mm_g = "weight of a fish of 100 mm (g)",
  weight_exponent = "power of length that gives weight",
  # Growth
  l_inf = "length that old fish approach (mm)",
  k = "growth coefficient (per year)",
  t0 = "age at length 0 (years)",
  length_scale = "multiplier of all lengths",
  growth_crowding = "stunting by crowding (per fish/m2)",
  per_fish = "whether each fish has its own curve",
  yearly = "whether the curve changes each year",
  may_shrink = "whether a bad year can shorten fish",
  yearling_length_mm = "length at age 1, at 1 fish/m2 (mm)",
  yearling_exponent = "its power of early density",
  age_effect = "yearly rise in log length",
  early_density_effect = "effect of early density (per fish/m2)",
  density_effect = "effect of density (per fish/m2)",
  length_effect = "effect of length on growth (per mm)",
  curve_length_mm = "length at 1 fish/m2 (mm)",
  curve_exponent = "its power of early density",
  length_sd = "spread among fish (SD of log length)",
  min_density_m2 = "lowest density felt (fish/m2)",
  max_density_m2 = "highest density felt (fish/m2)",
  # Survival
  survival = "chance of surviving a year",
  survival_crowding = "effect of crowding (per fish/m2)",
  survival_sd = "good and bad years (SD of log odds)",
  juvenile_survival = "survival before the last stage",
  usual_100m2 = "usual fish by stage (per 100 m2)",
  usual_fry_100m2 = "usual fry (per 100 m2)",
  young_compensation = "crowding of young stages (0 to 1)",
  adult_compensation = "crowding of the last stage (0 to 1)",
  older_noise = "yearly noise in a stage (log scale)",
  older_year_sd = "SD of good and bad years (log scale)",
  older_memory = "share of noise carried to next year",
  older_year_memory = "share of a year's luck carried over",
  older_start_luck = "past luck carried into year 1 (log)",
  level_trend = "yearly change in log usual numbers",
  fry_survival = "survival from age 0, if modelled",
  fry_crowding = "effect of crowding (per fry/m2)",
  survival_function = "chance of surviving a year",
  mortality_rate = "death rate (per year)",
  juvenile_crowding = "effect of crowding (per fry/m2)",
  adult_crowding = "effect of crowding (per fish/m2)",
  spawning_cost = "multiplies mature fish's death rate",
  # Spawning
  egg_intercept = "eggs per female, at length 0",
  egg_slope = "more eggs per mm of length",
  reference_eggs = "eggs of a female of reference length",
  reference_length_mm = "that reference length (mm)",
  egg_power = "power of length that gives eggs",
  spawning_probability = "chance that a mature female spawns",
  maturity_length_mm = "length at maturity (mm)",
  maturity_spread_mm = "growth from 50% to 95% mature (mm)",
  round_up = "whether an exact share spawns",
  needs_eggs = "whether maturity needs eggs to lay",
  fecundity_function = "eggs per female",
  maturity_function = "chance that a female spawns",
  # Eggs to recruits
  egg_survival = "survival of eggs, before crowding",
  egg_exponent = "fall of that survival with more eggs",
  eggs_per_m2 = "whether eggs are taken per m2",
  max_egg_survival = "highest survival of eggs",
  fry_noise = "yearly noise in fry (log scale)",
  fry_year_sd = "SD of good and bad years (log scale)",
  fry_memory = "share of noise carried to next year",
  fry_year_memory = "share of a year's luck carried over",
  fry_start_luck = "past luck carried into year 1 (log)",
  max_recruits_100m2 = "most recruits (per 100 m2 a year)",
  egg_survival_function = "chance that an egg is recruited",
  maternal_effect = "power of the mother's length",
  maternal_length_mm = "length of a usual mother (mm)",
  egg_survival_sd = "good and bad years (SD of the log)",
  bad_year_probability = "chance that a year's young fail",
  bad_year_share = "share of recruits left in that year",
  # Floods
  rain_meanlog = "mean of log October rain (mm)",
  rain_sdlog = "SD of log October rain",
  rain_mean_mm = "mean October rain (mm)",
  rain_sd_mm = "SD of October rain (mm)",
  max_flood_mortality = "share killed by the worst floods",
  flood_onset_mm = "rain at which deaths begin (mm)",
  flood_peak_mm = "rain at which they level off (mm)",
  bad_year_chance = "chance that a year is bad",
  flood_rate = "death rate at the onset (per year)",
  flood_rate_slope = "its rise per mm of rain",
  max_flood_rate = "highest death rate (per year)",
  after_spawning = "whether floods follow spawning",
  # The trait
  mutation_rate = "chance of a mutation at birth",
  mutation_size = "largest change by mutation",
  max_trait = "highest trait",
  heritability = "likeness of young to mother (0 to 1)",
  residual_sd = "SD of what is not inherited",
  affects_growth = "whether the trait speeds growth",
  affects_survival = "whether it raises the death rate",
  # Immigration
  immigrants_100m2 = "arrivals a year (per 100 m2)",
  fry_immigrants_100m2 = "fry that arrive a year (per 100 m2)",
  source_eggs = "eggs per fish at the immigrants' home",
  immigrants = "fish that swim in (mean per year)",
  immigrant_min_age = "their youngest age (years)",
  immigrant_max_age = "their oldest age (years)",
  immigration_sd = "good and bad years (SD of the log)",
  # Drivers
  coefficient = "strength of the effect",
  centre = "value that has no effect",
  # Actions
  rate = "chance of being caught in a year",
  quota = "most fish kept in a year",
  min_length_mm = "shortest legal fish (mm)",
  max_length_mm = "longest legal fish (mm)",
  protect_slot = "whether those lengths are released",
  keep_share = "share of the legal catch kept",
  release_mortality = "chance that a released fish dies",
  min_abundance = "no fishing below this (fish)",
  fish = "fish in each release",
  age = "their age (years)",
  length_mm = "their length (mm)",
  below = "only after a census below this (fish)",
  release_survival = "chance of surviving the release",
  area_share = "new area as a share of the old",
  over_years = "time that the change takes (years)",
  rain_change = "yearly change in rain (a share)",
  severity_change = "yearly change in deaths (a share)",
  rain_mm = "October rain (mm)",
  mortality = "share killed by the flood",
  from_year = "first year of the run that it acts in",
  to_year = "last year of change",
  at_years = "years of the run that it acts in"
)

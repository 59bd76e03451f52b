# The field data are unpublished, so the text is checked against Tables 1 and 2.
# Nothing here is random, and `seed` is unused.
claims_ayllon_2012 <- function(seed) {
  rbind(claims_ayllon_sites(), claims_ayllon_regressions())
}

claims_ayllon_sites <- function() {
  table <- troutpop::aragon_capacity
  totals <- table[table$stage == "total", ]
  means <- tapply(totals$capacity_ha, totals$category, mean)
  published <- c(high = 14800, medium = 5168, low = 3648, `very low` = 2037)
  # The ANOVA has 224 site-years; which four are missing is not stated.
  totals$years <- 224 / nrow(totals)
  tukey <- tukey_sites(totals, 0.05)
  groups <- unique(unlist(strsplit(tukey$sites$group, "")))
  rbind(
    do.call(rbind, lapply(names(published), function(category) {
      claim_value(
        paste0("Mean K of the ", category, " sites, from Table 1 (trout/ha)"),
        published[[category]], means[[category]], 0.5
      )
    })),
    claim_value(
      "F among sites, from the summaries of Table 1", 154.1, tukey$anova$f,
      0.05,
      neutral = 1
    ),
    claim_bound("P among sites, from Table 1", tukey$anova$p, below = 1e-4),
    claim_value("Tukey groups of sites, from Table 1", 4, length(groups), 0.5),
    claim_unpublished("Sites with total density below K", 4)
  )
}

claims_ayllon_regressions <- function() {
  table <- troutpop::aragon_coefficients
  coefficients <- stage_coefficients("published")
  labels <- c(yoy = "YOY", juvenile = "Juvenile", adult = "Adult")
  peaks <- lapply(stage_roles, function(stage) {
    slopes <- coefficients[[stage]]
    claim_bound(
      paste(labels[[stage]], "density peaks at past saturation (%), Table 2"),
      -slopes[["previous"]] / (2 * slopes[["I(previous^2)"]]),
      above = 100
    )
  })
  change <- function(...) diff(predict_density(...)$saturation)
  fits <- lapply(stage_roles, function(stage) {
    claim_unpublished(
      paste(labels[[stage]], "regression, R-squared"),
      table$r2[match(stage, table$stage)]
    )
  })
  rbind(
    do.call(rbind, peaks),
    claim_bound(
      "Change in YOY D/K (%) as juveniles go from 20 to 200%, K = 2000",
      change("yoy", 2000, juvenile = c(20, 200)),
      below = 0
    ),
    claim_bound(
      "Change in juvenile D/K (%) as YOY go from 20 to 200%, K = 1500",
      change("juvenile", 1500, yoy = c(20, 200)),
      below = 0
    ),
    claim_bound(
      "Effect of past saturation on adult D/K, K = 500 over K = 1500",
      change("adult", 500, c(50, 150)) / change("adult", 1500, c(50, 150)),
      above = 1
    ),
    do.call(rbind, fits),
    claim_unpublished("Least variance explained by K alone", 0.39),
    claim_unpublished("Most variance explained by K alone", 0.56)
  )
}

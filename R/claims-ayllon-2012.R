# The field data are unpublished, so the text is checked against Tables 1 and 2.
# Nothing here is random.
claims_ayllon_2012 <- function(seed, survey) {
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
    claims_ayllon_counts(table, totals)
  )
}

claims_ayllon_counts <- function(table, totals) {
  rows <- function(text, published, ours) {
    claims_for(function(name, value) {
      claim_value(
        paste0(text, ", from Table 1: ", name), value, ours[[name]], 0.5
      )
    }, names(published), published)
  }
  short <- totals$site[!is.na(totals$p_below)]
  stages <- table[table$site %in% short & table$stage != "total", ]
  by_category <- function(f) tapply(totals$capacity_ha, totals$category, f)
  rbind(
    rows(
      "Sites in the group", c(high = 1, medium = 7, low = 5, `very low` = 6),
      by_category(length)
    ),
    rows(
      "Lowest K", c(medium = 4831, low = 3218, `very low` = 1316),
      by_category(min)
    ),
    rows(
      "Highest K", c(medium = 6136, low = 4008, `very low` = 2641),
      by_category(max)
    ),
    rows(
      "Sites with density below K",
      c(yoy = 5, juvenile = 4, adult = 7, total = 4),
      tapply(!is.na(table$p_below), table$stage, sum)
    ),
    claim_value(
      "Stages below K at the four sites whose total is, from Table 1", 12,
      sum(!is.na(stages$p_below)), 0.5
    ),
    claim_bound(
      "Share of the very low sites below K, from Table 1",
      mean(totals$site[totals$category == "very low"] %in% short),
      above = 0.5
    )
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
    own <- table[table$stage == stage, ]
    rbind(
      claim_unpublished(
        paste(labels[[stage]], "regression, R-squared"), own$r2[[1]]
      ),
      claim_unpublished(paste(labels[[stage]], "regression, F"), own$f[[1]]),
      claim_unpublished(
        paste(labels[[stage]], "regression, coefficients of Table 2")
      )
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
    do.call(rbind, lapply(stage_roles, function(stage) {
      claim_bound(
        paste(
          labels[[stage]],
          "D/K, effect of past saturation: K = 1000 over K = 3000"
        ),
        change(stage, 1000, c(50, 150)) / change(stage, 3000, c(50, 150)),
        above = 1
      )
    })),
    claims_for(function(stage) {
      sites <- troutpop::aragon_capacity
      capacity <- sites$capacity_ha[sites$stage == stage]
      rbind(
        claim_bound(
          paste(labels[[stage]], "D/K can pass 100% at the mean K: highest"),
          max(predict_density(stage, mean(capacity), 20:250)$saturation),
          above = 100
        ),
        claim_bound(
          paste(labels[[stage]], "D/K nears 0 at the lowest K, after 20%"),
          predict_density(stage, min(capacity), 20)$saturation,
          below = 5
        )
      )
    }, stage_roles),
    claim_bound(
      "Juvenile D/K (%) with YOY at 200%, K = 1500",
      predict_density("juvenile", 1500, yoy = 200)$saturation,
      below = 100
    ),
    claim_bound(
      "Juvenile D/K, effect of crowded YOY: K = 500 over K = 3000",
      change("juvenile", 500, yoy = c(100, 200)) /
        change("juvenile", 3000, yoy = c(100, 200)),
      above = 1
    ),
    claim_unpublished("Saturation gives more significant terms than density"),
    claim_unpublished("No interaction is significant"),
    claim_unpublished("Saturation explains more than density does"),
    claim_unpublished("Adults are not affected by the other stages"),
    do.call(rbind, fits),
    claim_unpublished("Least variance explained by K alone", 0.39),
    claim_unpublished("Most variance explained by K alone", 0.56)
  )
}

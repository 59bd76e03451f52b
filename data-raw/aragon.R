# Tables 1 and 2 of Ayllon et al. (2012, Fisheries Research). Run from the
# package's root, before simulated_sites.R.
stages <- c("yoy", "juvenile", "adult", "total")

wide <- read.csv("data-raw/aragon-capacity.csv")
by_site <- function(suffix) c(t(wide[paste0(stages, suffix)]))
aragon_capacity <- data.frame(
  site = rep(wide$site, each = 4),
  category = factor(
    rep(wide$category, each = 4), c("very low", "low", "medium", "high")
  ),
  stage = factor(stages, stages),
  capacity_ha = by_site("_mean"),
  sd = by_site("_sd"),
  p_below = c(NA, 0.05, 0.01, 0.001)[by_site("_stars") + 1]
)
save(aragon_capacity, file = "data/aragon_capacity.rda", compress = "xz")

printed <- read.csv("data-raw/aragon-coefficients.csv")
stage <- factor(printed$stage, stages[1:3])
p <- as.numeric(sub("<", "", printed$p))
aragon_coefficients <- data.frame(
  stage = stage, term = printed$term, estimate = printed$estimate, p = p,
  p_is_limit = startsWith(printed$p, "<"), retained = p <= 0.05,
  r2 = c(0.63, 0.79, 0.72)[stage], f = c(74.7, 160.2, 153.2)[stage],
  df = c(219L, 219L, 220L)[stage]
)
save(
  aragon_coefficients,
  file = "data/aragon_coefficients.rda", compress = "xz"
)

# The search for the reconciled reading of Vincenzi et al. 2011. It looks at
# abundance and extinction alone, never at the trait. The rule is on the help
# page of evolution_search.
pkgload::load_all()
options(cli.progress_show_after = Inf)

outcome <- function(changes, environment) {
  runs <- simulate(evolution_preset(environment, changes), 200, 1, years = 300)
  alive <- runs$replicate[runs$year == 300 & runs$abundance > 0]
  c(
    extinct = 1 - length(alive) / 200,
    females = mean(runs$abundance[runs$year > 50 & runs$replicate %in% alive])
  )
}

outcomes <- function(grid, environment) {
  rows <- lapply(split(grid, seq_len(nrow(grid))), outcome, environment)
  table <- as.data.frame(do.call(rbind, rows))
  stats::setNames(table, paste0(environment, "_", names(table)))
}

# The first value of each is the printed one.
levels <- list(
  egg_survival = c(0.035, 0.07, 0.14, 0.35, 0.7),
  flood_onset_mm = c(400, 600, 800, 1000), after_spawning = c(TRUE, FALSE),
  max_age = c(6, 8, 10)
)
grid <- expand.grid(levels, KEEP.OUT.ATTRS = FALSE)
calm <- unique(grid[c("egg_survival", "max_age")])
search <- merge(
  cbind(grid, outcomes(grid, "catastrophic")),
  cbind(calm, outcomes(calm, "constant"), outcomes(calm, "variable"))
)

search$changes <- Reduce(`+`, lapply(searched_parameters, function(name) {
  search[[name]] != levels[[name]][[1]]
}))
search$eligible <- with(
  search,
  constant_extinct <= 0.01 & variable_extinct <= 0.01 &
    wilson(200 * catastrophic_extinct, 200)$upper <= 0.3 &
    abs(log2(constant_females / 160)) <= 1
)
miss <- with(search, {
  abs(log(constant_females / 160)) + abs(catastrophic_extinct - 0.1)
})
evolution_search <- search[order(!search$eligible, search$changes, miss), ]
evolution_search$chosen <- seq_len(nrow(search)) == 1
rownames(evolution_search) <- NULL
stopifnot(evolution_search$eligible[[1]])
print(head(evolution_search, 12))
save(evolution_search, file = "data/evolution_search.rda", compress = "bzip2")

# What a fish-year costs in a river against one stream, and how time and memory
# grow with the number of reaches. Run from the project's root with troutpop
# installed. Times are CPU times of the whole simulate() call on one thread.
library(troutpop)
options(cli.progress_show_after = Inf, troutpop.warn_unviable = FALSE)

# Each reach has two tributaries, and every fifth link is a partial barrier.
branching_river <- function(model, n, length_m = 1000, ...) {
  reaches <- paste0("r", seq_len(n))
  links <- data.frame(
    from = reaches[-1], to = reaches[(2:n) %/% 2],
    pass_up = ifelse(2:n %% 5 == 0, 0.3, 1)
  )
  models <- stats::setNames(rep(list(model), n), reaches)
  river_network(models, links, length_m = length_m, ...)
}

# The models take turns, so that a slow spell of the machine strikes them alike.
# Returns a row for each model and a column for each try.
ns_per_fish_year <- function(models, nsim, tries) {
  run <- function(model, nsim) {
    time <- system.time(
      runs <- simulate(model, nsim, seed = 1, threads = 1),
      gcFirst = FALSE
    )
    1e9 * sum(time[1:2]) / sum(as.double(runs$abundance), runs[["abundance_0"]])
  }
  replicate(tries, mapply(run, models, nsim))
}

models <- list(
  bertalanffy = marble_trout(growth = "fixed", floods = FALSE),
  increment = marble_trout(floods = FALSE),
  carry_over = marble_trout(study = "2010", floods = FALSE)
)
models$brown <- stream_trout("brown", area_m2 = 2000, density_100m2 = 15)
cat("A river of 20 reaches over one stream, in time per fish-year\n")
print(round(t(vapply(models, function(model) {
  runs <- list(
    stream = model, none = branching_river(model, 20, move_share = 0),
    share_0.05 = branching_river(model, 20, move_share = 0.05),
    default_1km = branching_river(model, 20),
    default_300m = branching_river(model, 20, length_m = 300)
  )
  ns <- ns_per_fish_year(runs, c(1000, rep(50, 4)), tries = 11)
  ratios <- sweep(ns[-1, ], 2, ns[1, ], "/")
  c(stream_ns = median(ns[1, ]), apply(ratios, 1, median))
}, numeric(5))), 2))

# Each size runs in a fresh R process, for its peak of memory, which only Linux
# reports.
measure_alone <- function(river, nsim) {
  file <- tempfile(fileext = ".rds")
  saveRDS(river, file, compress = FALSE)
  script <- tempfile(fileext = ".R")
  writeLines(deparse(bquote({
    library(troutpop)
    options(cli.progress_show_after = Inf, troutpop.warn_unviable = FALSE)
    river <- readRDS(.(file))
    for (i in 1:3) simulate(river, years = 1) # R loads and compiles its code
    time <- system.time(runs <- simulate(river, .(nsim), seed = 1, threads = 1))
    status <- "/proc/self/status"
    status <- if (file.exists(status)) readLines(status)
    peak <- grep("VmHWM", status, value = TRUE)
    seconds <- sum(time[1:2])
    kb <- c(as.double(gsub("\\D", "", peak)), NA)[[1]]
    fish_years <- sum(as.double(runs$abundance))
    cat(seconds, 1e9 * seconds / fish_years, kb / 1000, "\n")
  })), script)
  shown <- system2(file.path(R.home("bin"), "Rscript"), script, stdout = TRUE)
  scan(text = shown, quiet = TRUE)
}

cat("\n4 replicates of 100 years, von Bertalanffy growth, 1 km reaches\n")
sizes <- c(20, 60, 125, 250, 500, 1000, 2000)
measured <- vapply(sizes, function(n) {
  measure_alone(branching_river(models$bertalanffy, n), nsim = 4)
}, c(seconds = 0, ns_per_fish_year = 0, peak_mb = 0))
print(data.frame(reaches = sizes, round(t(measured), 2)), row.names = FALSE)

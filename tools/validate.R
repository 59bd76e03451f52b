# The figures of docs/validation.md. Install the package, point
# TROUTPOP_FIELD_DATA at the folder that holds surveys/, and run from the root.
library(troutpop)
folder <- file.path(Sys.getenv("TROUTPOP_FIELD_DATA"), "surveys")
zakojska <- read_survey(file.path(folder, "zak_df_pieced.csv"), quiet = TRUE)
volaja <- read_survey(
  file.path(folder, "uppvol_2015_complete.csv"),
  quiet = TRUE
)

early <- fit_population(zakojska[zakojska$year <= 2004, ], 895, floods = FALSE)
print(check_fit(early, zakojska[zakojska$year <= 2007, ], 2004, seed = 1))
print(check_fit(early, zakojska, 2008, seed = 1))

# Volaja's area is not in its file; it scales densities, and no count.
for (model in list(
  fit_population(zakojska, 895), fit_population(volaja, 750)
)) {
  print(extinction_risk(simulate(model, 1000, seed = 1), c(1, 50)))
}
print(with(reproduce(survey = zakojska), table(study, status)))

# Simulated surveys: nine years fitted, then a calm year or a flood, then five
# years predicted.
source("data-raw/imaginary_stream.R")
for (mortality in c(0, 0.8)) {
  outcomes <- vapply(1:200, function(seed) {
    struck <- manage(stream, flood_event(29, mortality = mortality))
    survey <- simulate_survey(struck, 15, seed, first_year = 1901, burn_in = 20)
    model <- fit_population(survey[survey$year <= 1909, ], 1200, quiet = TRUE)
    fitted <- check_fit(model, survey, 1910, seed = 1)[-1, ]
    true <- check_fit(stream, survey, 1910, seed = 1)[-1, ]
    c(
      fitted = mean(fitted$inside), true = mean(true$inside),
      ratio = mean(fitted$median / fitted$observed)
    )
  }, numeric(3))
  print(c(
    mortality = mortality, rowMeans(outcomes[1:2, ]),
    ratio = median(outcomes["ratio", ])
  ))
}

# The tests on real surveys that docs/validation.md reports. Install the
# package, and point TROUTPOP_FIELD_DATA at the folder that holds surveys/.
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

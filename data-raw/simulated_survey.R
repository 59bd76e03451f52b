# A simulated survey of an imaginary stream, with a flood in the autumn of 2018.
pkgload::load_all()
source("data-raw/imaginary_stream.R")
survey <- simulate_survey(
  manage(stream, flood_event(29, mortality = 0.8)),
  years = 15, seed = 1, first_year = 2010, burn_in = 20
)
table <- with(survey, data.frame(
  Date = format(date, "%d/%m/%Y"), Pass = pass, Tag = tag,
  "Length (mm)" = length_mm,
  "Weight (g)" = weight_g, Age = age, check.names = FALSE
))
file <- file("inst/extdata/simulated_survey.csv", "w")
writeLines(
  "# Simulated electrofishing survey of an imaginary stream of 1200 m2", file
)
write.csv(table, file, row.names = FALSE, quote = FALSE, na = "")
close(file)

# Table 1 and the methods of Vincenzi et al. 2008 (Oecologia 156: 523-534) and
# 2010 (Ecology of Freshwater Fish 19: 477-486), with the signs put right.
table <- utils::read.table(header = TRUE, text = "
study stream parameter symbol age estimate lower upper
2008 zakojska area_m2 NA NA 895 NA NA
2008 gorska area_m2 NA NA 685 NA NA
2008 zakojska observed_abundance NA NA 284.61 NA NA
2008 zakojska observed_abundance_sd NA NA 72.27 NA NA
2008 gorska observed_abundance NA NA 90.42 NA NA
2008 gorska observed_abundance_sd NA NA 34.04 NA NA
2008 both founders NA NA 500 NA NA
2008 both max_age NA NA 6 NA NA
2008 both rain_meanlog mu NA 5.36 NA NA
2008 both rain_sdlog sigma NA 0.89 NA NA
2008 both max_flood_mortality Fmax NA 0.7 NA NA
2008 both length_sd NA NA 0.13 NA NA
2008 zakojska egg_survival alpha NA 8.67 8.60 8.74
2008 gorska egg_survival alpha NA 0.50 0.45 0.55
2008 zakojska egg_exponent gamma NA 0.68 0.66 0.70
2008 gorska egg_exponent gamma NA 0.38 0.36 0.42
2008 zakojska survival sigma_A NA 0.57 0.53 0.62
2008 gorska survival sigma_A NA 0.61 0.57 0.65
2008 both egg_intercept a NA -749.97 -944.68 -525.26
2008 both egg_slope b NA 3.8 2.45 5.15
2008 zakojska l_inf L_inf NA 318.24 294.69 351.27
2008 gorska l_inf L_inf NA 376.76 345.75 418.66
2008 zakojska k k NA 0.34 0.27 0.41
2008 gorska k k NA 0.31 0.25 0.36
2008 zakojska t0 x0 NA -0.34 -0.49 -0.20
2008 gorska t0 x0 NA -0.33 -0.40 -0.26
2008 zakojska early_density_effect beta_DU NA 0.01 -0.09 0.10
2008 gorska early_density_effect beta_DU NA -0.57 -1.04 -0.09
2008 zakojska density_effect beta_Dx NA -0.18 -0.33 -0.04
2008 gorska density_effect beta_Dx NA -1.24 -1.87 -0.60
2008 zakojska length_effect beta_L NA -0.001 -0.001 -0.0008
2008 gorska length_effect beta_L NA -0.001 -0.002 -0.0008
2008 zakojska age_effect beta_x 1 0.56 0.50 0.62
2008 zakojska age_effect beta_x 2 0.43 0.35 0.50
2008 zakojska age_effect beta_x 3 0.40 0.32 0.49
2008 zakojska age_effect beta_x 4 0.30 0.20 0.40
2008 zakojska age_effect beta_x 5 0.30 0.20 0.40
2008 gorska age_effect beta_x 1 0.75 0.64 0.87
2008 gorska age_effect beta_x 2 0.70 0.56 0.84
2008 gorska age_effect beta_x 3 0.67 0.50 0.83
2008 gorska age_effect beta_x 4 0.67 0.50 0.83
2008 gorska age_effect beta_x 5 0.67 0.50 0.83
2008 both curve_length_mm c_x 1 100.70 92.37 109.52
2008 both curve_length_mm c_x 2 143.44 124.38 164.22
2008 both curve_length_mm c_x 3 177.82 137.30 225.61
2008 both curve_length_mm c_x 4 204.36 144.04 280.32
2008 both curve_exponent d_x 1 -0.11 -0.16 -0.06
2008 both curve_exponent d_x 2 -0.16 -0.23 -0.09
2008 both curve_exponent d_x 3 -0.15 -0.27 -0.03
2008 both curve_exponent d_x 4 -0.14 -0.28 -0.04
2010 zakojska egg_survival alpha NA 0.084 0.074 0.093
2010 zakojska egg_exponent gamma NA 0.75 0.65 0.85
2010 both curve_length_mm c_x 1 98.49 92.11 107.13
2010 both curve_length_mm c_x 2 146.94 137.49 161.01
2010 both curve_length_mm c_x 3 179.47 170.73 195.93
2010 both curve_length_mm c_x 4 206.44 192.64 224.64
2010 both curve_length_mm c_x 5 230.44 201.35 265.04
2010 both curve_exponent d_x 1 -0.11 -0.16 -0.06
2010 both curve_exponent d_x 2 -0.12 -0.17 -0.07
2010 both curve_exponent d_x 3 -0.12 -0.16 -0.07
2010 both curve_exponent d_x 4 -0.12 -0.16 -0.07
2010 both curve_exponent d_x 5 -0.10 -0.18 -0.01
")
marble_trout_parameters <- transform(table, study = as.character(study))
save(
  marble_trout_parameters,
  file = "data/marble_trout_parameters.rda", compress = "bzip2"
)

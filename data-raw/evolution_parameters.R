# Table 1 and the methods of Vincenzi et al. 2011 (Oecologia, doi
# 10.1007/s00442-011-2096-8), with the sign of a0 put right. The paper gives no
# maximum age; 6 is that of the 2008 and 2010 models.
evolution_parameters <- utils::read.table(header = TRUE, text = "
parameter symbol estimate varies
growth_crowding gamma 0.1 TRUE
l_inf L_inf 380 TRUE
k K 0.34 TRUE
t0 a0 -0.34 TRUE
egg_intercept alpha_E -750 TRUE
egg_slope beta_E 3.8 TRUE
egg_survival sigma_E 0.035 TRUE
mortality_rate M 0.48 TRUE
juvenile_crowding omega_j 3 TRUE
adult_crowding omega_A 1.2 TRUE
spawning_cost v 2 TRUE
flood_rate alpha_F 1.7 TRUE
flood_rate_slope beta_F 0.0018 TRUE
max_flood_rate M_max 2.8 TRUE
rain_mean_mm mu 298 FALSE
rain_sd_mm SD 327 FALSE
flood_onset_mm NA 400 FALSE
spawning_probability p 0.5 FALSE
area_m2 NA 900 FALSE
founders NA 350 FALSE
extinct_below NA 5 FALSE
max_age NA 6 FALSE
")
save(
  evolution_parameters,
  file = "data/evolution_parameters.rda", compress = "bzip2"
)

# Simulated data; see ?simulated_sites. Run from the package's root.
pkgload::load_all() # with simulate_sites() of the tests
simulated_sites <- simulate_sites(seed = 2012)
save(simulated_sites, file = "data/simulated_sites.rda", compress = "xz")

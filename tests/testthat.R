library(testthat)
library(troutpop)

test_check("troutpop")

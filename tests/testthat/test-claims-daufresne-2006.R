test_that("the audit matches five values of Table 1 and misses gamma", {
  audit <- reproduce("daufresne-2006")
  expect_equal(audit$status[1:6], c(rep("fitted", 5), "not reproduced"))
  expect_equal(sum(is.na(audit$reproduced)), 1)
})

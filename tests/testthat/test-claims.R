test_that("the status follows the stated rule", {
  status <- function(ours, ...) claim_value("x", 10, ours, 1, ...)$status
  expect_equal(status(c(12, 11, 13)), "reproduced")
  expect_equal(status(10, fitted = TRUE), "fitted")
  expect_equal(status(5, fitted = TRUE), "not reproduced")
  expect_equal(status(5, neutral = 0), "direction only")
  expect_equal(status(c(1, -1, 3), neutral = 0), "not reproduced")
  expect_equal(claim_bound("x", c(2, 1, 3), above = 0)$status, "reproduced")
  expect_equal(claim_bound("x", c(1, 0, 2), above = 0)$status, "not reproduced")
  expect_refused(reproduce("1999"), "`study`")
})

test_that("figures that guided the 2008 and 2010 readings count as fitted", {
  skip_on_cran()
  audit <- reproduce(c(2008, 2010))
  guided <- grepl("no floods.*abundance$|and abundance: fixed", audit$claim)
  expect_equal(audit$status[guided], rep("fitted", 5))
  tuned <- grepl("Zakojska: mean abundance|^Gorska.*negligible", audit$claim)
  expect_equal(sum(tuned), 6)
  expect_false(any(audit$status[tuned] == "reproduced"))
  expect_output(print(audit), "Zakojska")
})

test_that("the public survey gives the papers' field figures", {
  survey <- check_zakojska_survey(real_survey())
  claims <- rbind(field_claims_2008(survey), field_claims_2010(survey))
  ours <- claims$reproduced[match(c(118.55, 112.68, 11), claims$published)]
  expect_equal(round(ours, 2), c(118.55, 112.68, 11))
  expect_equal(claims$status[c(1, 2, 4)], rep("fitted", 3))
})

test_that("the 2011 audit sets each reading against Table 2 and the text", {
  skip_on_cran()
  audit <- reproduce("vincenzi-2011")
  expect_equal(sum(startsWith(audit$claim, "Table 2")), 13)
  floods <- audit[audit$claim == "Share extinct: catastrophic", ]
  expect_equal(floods$status[floods$reading == "printed"], "not reproduced")
  expect_false(any(floods$status == "reproduced"))
})

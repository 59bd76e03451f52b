test_that("the dippers give 0.560243 and 0.902584 (Lebreton et al. 1992)", {
  for (name in c("dipper.inp", "dipper.txt")) {
    fit <- fit_survival(field_data("surveys", name))
    expect_equal(
      coef(fit), c(survival = 0.560243, capture = 0.902584),
      tolerance = 2e-6
    )
    expect_equal(
      unname(sqrt(diag(vcov(fit)))), c(0.025133, 0.028586),
      tolerance = 2e-5
    )
    expect_equal(-2 * c(logLik(fit)), 666.8377, tolerance = 1e-7)
  }
})

test_that("Zakojska's numeric corrected tags give 0.58 and 0.88", {
  survey <- real_survey(columns = c(tag = "Mark_cor"))
  survey <- survey[survey$year <= 2004 & grepl("^[0-9]+$", survey$tag), ]
  expect_lt(max(abs(coef(fit_survival(survey)) - c(0.58, 0.88))), 0.01)
})

test_that("the likelihood is that of summing over every time of death", {
  withr::local_seed(1)
  seen <- matrix(rbinom(400, 1, 0.5), 80)
  seen <- seen[rowSums(seen) > 0, ]
  n <- sample(c(1, 2, -1), nrow(seen), TRUE)
  gaps <- c(1, 0.25, 0.75, 2)
  plain <- function(survival, capture) {
    phi <- c(survival[c(1, 2, 2, 3)]^gaps, 0)
    sum(abs(n) * log(vapply(seq_len(nrow(seen)), function(i) {
      ends <- range(which(seen[i, ] == 1))
      path <- function(last) {
        t <- seq_len(last)[-seq_len(ends[[1]])]
        prod(phi[t - 1], ifelse(seen[i, t] == 1, capture, 1 - capture))
      }
      last <- ends[[2]]:5
      if (n[[i]] < 0) {
        path(ends[[2]])
      } else {
        sum(sapply(last, path) * (1 - phi[last]))
      }
    }, 1)))
  }
  histories <- data.frame(ch = apply(seen, 1, paste, collapse = ""), freq = n)
  fit <- fit_survival(histories, "year", intervals = gaps)
  expect_equal(c(logLik(fit)), plain(coef(fit)[1:3], coef(fit)[[4]]))
  best <- optim(
    numeric(4), function(x) -plain(plogis(x[1:3]), plogis(x[[4]])),
    method = "BFGS"
  )
  expect_gte(c(logLik(fit)), -best$value - 1e-6)
  expect_equal(coef(fit_survival(seen)), coef(fit_survival(histories$ch)))
})

test_that("intervals cover the engine's survival, over uneven gaps", {
  skip_on_cran()
  covered <- vapply(1:100, function(seed) {
    survey <- simulate_survey(known_stream(), 8, seed, capture = 0.5)
    fit <- fit_survival(survey[!survey$year %in% c(2003, 2006), ])
    covers(fit, c(survival = 0.55, capture = 0.75))
  }, logical(2))
  apply(covered, 1, expect_nominal)
})

test_that("a catastrophe is found by year and can be left out", {
  survey <- example_survey()
  yearly <- fit_survival(survey, "year", "year")
  expect_equal(names(which.min(coef(yearly))), "survival_2018")
  expect_false("capture_2024" %in% names(coef(yearly)))
  expect_true(
    covers(fit_survival(survey, exclude_years = 2018), c(survival = 0.56))
  )
  expect_lt(coef(fit_survival(survey))[["survival"]], 0.54)
  expect_draws(autoplot(yearly))
  expect_refused(predict(yearly), "no curve")
})

test_that("slips of date, split surveys and unread tags are caught", {
  survey <- example_survey()
  slip <- survey
  slip$date[[500]] <- slip$date[[500]] + 100
  expect_equal(coef(fit_survival(slip)), coef(fit_survival(survey)))
  expect_equal(suspect_records(slip)$row, 500)
  slip$year[[500]] <- 2030
  slip$date[[500]] <- as.Date("2030-06-15")
  expect_warning(fit_survival(slip), "2030-06-15")
  split <- transform(survey, date = date + 20 * (pass == 2))
  expect_warning(fit_survival(split), "gap_days")
  expect_silent(fit_survival(split, gap_days = 30))
  stopped <- transform(survey, tag = replace(tag, year > 2016, NA))
  expect_equal(
    coef(fit_survival(stopped)),
    coef(fit_survival(survey[survey$year <= 2016, ]))
  )
})

test_that("too little data says what is missing", {
  survey <- example_survey()
  expect_refused(fit_survival(survey[survey$year == 2010, ]), "only one")
  expect_refused(fit_survival(survey[!duplicated(survey$tag), ]), "recaptures")
  expect_refused(fit_survival(survey[names(survey) != "tag"]), "no tags")
  expect_refused(fit_survival(c("011", "010")), "first tagging")
  expect_refused(fit_survival(c("011", "01")), "History 2")
  expect_refused(fit_survival(c("111", "101"), intervals = 1:3), "`intervals`")
  expect_refused(fit_survival(survey, exclude_years = 1999), "`exclude_years`")
  expect_true(is.na(vcov(fit_survival(c("111", "110", "100")))[2, 2]))
})

# Writes intervals.json: Hodges–Lehmann intervals, and tests of censored times.
# Run in this folder: Rscript intervals.R   (needs the packages survival and jsonlite)
library(survival)
set.seed(2)

shift <- function(n, digits, correct = TRUE) {
  d <- round(rnorm(n, 0.4), digits)
  exact <- n < 50 && correct
  w <- wilcox.test(d, conf.int = TRUE, exact = exact, correct = correct, tol.root = 1e-10)
  list(differences = d, normal = !correct, exact = exact, p = w$p.value, want = unname(c(w$estimate, w$conf.int)))
}

race <- function(n, rates, limits, digits) {
  group <- rep(1:2, n)
  time <- round(rexp(sum(n), rates[group]), digits)
  limit <- if (is.null(limits)) round(runif(sum(n), 0.5, 3), digits) else limits[group]
  runs <- data.frame(time = pmin(time, limit), hit = time <= limit)
  test <- survdiff(Surv(time, hit) ~ group, runs, rho = 1)
  list(a = runs[group == 1, ], b = runs[group == 2, ], p = pchisq(test$chisq, 1, lower.tail = FALSE))
}

jsonlite::write_json(path = "intervals.json", digits = NA, auto_unbox = TRUE, list(
  shifts = list(shift(6, 6), shift(13, 6), shift(30, 6), shift(49, 6), shift(80, 6), shift(120, 3), shift(15, 6, FALSE)),
  races = list(race(c(12, 12), c(1, 3), c(99, 99), 4), race(c(20, 30), c(1, 1), c(0.4, 3), 4),
               race(c(25, 25), c(1, 2), c(1, 1), 1), race(c(15, 20), c(2, 1), NULL, 2))))

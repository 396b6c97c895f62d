# Writes reference.json, the values that the tests hold this package to.
# Run in this folder: Rscript reference.R   (needs the package coin)
suppressMessages(library(coin))
set.seed(1)
numbers <- function(x) paste0("[", paste(sprintf("%.15g", x), collapse = ","), "]")
field <- function(name, x) sprintf('"%s":%s', name, if (is.character(x)) x else sprintf("%.15g", x))

one <- function(name, m) {
  n <- nrow(m); k <- ncol(m)
  f <- friedman.test(m)
  id <- (n - 1) * f$statistic / (n * (k - 1) - f$statistic)
  pairs <- combn(k, 2)
  approximate <- function(a, b, correct) wilcox.test(a, b, paired = TRUE, exact = FALSE, correct = correct)$p.value
  p <- apply(pairs, 2, function(ab) {
    a <- m[, ab[1]]; b <- m[, ab[2]]
    if (sum(a != b) > 50) return(approximate(a, b, TRUE))
    pvalue(wilcoxsign_test(a ~ b, distribution = "exact", zero.method = "Wilcoxon"))
  })
  ranks <- t(apply(m, 1, rank))
  conover <- qt(0.975, (n - 1) * (k - 1)) * sqrt(2 * (n * sum(ranks^2) - sum(colSums(ranks)^2)) / ((n - 1) * (k - 1))) / n
  paste0("{", paste(sep = ",\n ",
    field("name", dQuote(name, FALSE)),
    field("rows", paste0("[", paste(apply(m, 1, numbers), collapse = ","), "]")),
    field("statistic", f$statistic), field("p", f$p.value), field("meanRanks", numbers(colMeans(ranks))),
    field("imanDavenport", numbers(c(id, pf(id, k - 1, (k - 1) * (n - 1), lower.tail = FALSE)))),
    field("nemenyi", qtukey(0.95, k, Inf) / sqrt(2) * sqrt(k * (k + 1) / (6 * n))), field("conover", conover),
    field("wilcoxon", numbers(p)), field("holm", numbers(p.adjust(p, "holm"))),
    field("normal", numbers(apply(pairs, 2, function(ab) approximate(m[, ab[1]], m[, ab[2]], FALSE)))),
    field("mannWhitney", numbers(with(wilcox.test(m[, 2], m[, 1], exact = FALSE), c(statistic / n^2, p.value)))),
    field("quartiles", numbers(quantile(m[, 1], c(0.25, 0.5, 0.75))))), "}")
}
# Eighths are exact in binary, so R sees the same ties as a tolerance does.
draw <- function(n, k, spread, shift) sweep(matrix(round(rnorm(n * k, 0, spread)), n), 2, shift * seq_len(k), "+") / 8

writeLines(paste0("[", paste(sep = ",\n",
  one("distinct values", draw(12, 3, 5000, 1500)),
  one("ties and zeros", draw(20, 4, 1.5, 0)),
  one("negative objectives", draw(9, 5, 6, 2) - 100),
  one("exactly 50 instances", draw(50, 2, 9000, 2001)),
  one("51 instances", draw(51, 2, 9000, 2001)),
  one("90 instances with ties and zeros", draw(90, 3, 3, 1))), "]"), "reference.json")

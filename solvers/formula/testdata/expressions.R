# Draws expressions, mostly without brackets so that precedence decides, and has R evaluate them:
#   Rscript expressions.R > expressions.tsv
# A line holds the expression, its value, and then mode, var.k, level, off, s and x.
arguments <- as.integer(commandArgs(TRUE))
set.seed(if (length(arguments) > 1) arguments[2] else 1)
count <- if (length(arguments) > 0) arguments[1] else 1200
pick <- function(...) sample(c(...), 1)
maybe <- function(text) if (runif(1) < 0.25) paste0("(", text, ")") else text

number <- function(depth) {
  if (depth == 0) return(pick("var.k", "s", "s", "x", "off", "as.numeric(level)", "2", "3", "7", "0.5", "1e1"))
  inner <- function() number(sample(depth, 1) - 1)
  maybe(switch(pick("op", "op", "op", "op", "sign", "power", "call", "extreme"),
    op = paste(inner(), pick("+", "-", "*", "/", "%%", "%%", "%/%"), inner()),
    sign = paste0("-", inner()),
    power = paste0(inner(), pick("^", " ** "), pick("2", "-1", "s")),
    call = paste0(pick("round", "floor", "ceiling", "trunc", "abs"), "(", inner(), ")"),
    extreme = paste0(pick("min", "max"), "(", inner(), ", ", inner(), ")")))
}

among <- function() pick("1:4", "(1:4+1)", "-2:3", "5:-1", "(2*0:3)", "c(1, s, 5)", "c(0:2, 7)", "(-3:3 %% 2)", "s:var.k", "(c(1, 2) * 2:5)")

condition <- function(depth) {
  if (depth == 0) return(switch(pick("order", "order", "order", "among", "among", "word", "level", "na"),
    order = paste(number(2), pick("<", "<=", ">", ">=", "==", "!="), number(1)),
    among = paste(pick("var.k", "s", "off", "-s", "level", "2 * s", "(s + 1)"), "%in%", among()),
    word = paste("mode", pick('== "a"', "!= 'b'", '%in% c("b", "c")')),
    level = paste("level", pick("==", "!=", "<", ">="), pick("2", "10", "0.5", '"2"', "var.k")),
    na = paste0("is.na(", pick("off", "mode", "off + 1"), ")")))
  inner <- function() condition(sample(depth, 1) - 1)
  maybe(if (runif(1) < 0.3) paste0("!", inner()) else paste(inner(), pick("&", "|", "&&", "||"), inner()))
}

for (i in seq_len(count)) {
  point <- list(mode = pick("a", "b"), var.k = pick(-2:9), level = pick("2", "10", "0.50"), off = pick(NA, 1:2), s = pick(-5:5),
                x = pick(0.1, 0.25, 0.7))
  # R's integers have no −0 and divide by 0 in a way of their own; the engine has only doubles.
  point <- lapply(point, function(v) if (is.character(v)) v else as.numeric(v))
  source <- if (i %% 2) number(3) else condition(2)
  # R warns where a remainder has lost its accuracy.
  value <- tryCatch(as.numeric(eval(str2lang(source), point)), warning = function(w) NULL)
  if (!is.null(value)) writeLines(paste(c(source, sprintf("%.17g", value), sub("^NA$", "", paste(point))), collapse = "\t"))
}

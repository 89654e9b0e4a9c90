# The replicates that precision = 0.01 takes on the paper's simple-null power tables, against fixed counts that are as precise.
#   Rscript benchmarks/studies/precision.R OUT [options of otgof run]
arguments <- commandArgs(trailingOnly = TRUE)
precision <- 0.01

measure <- function(name) {
  study <- tempfile(fileext = ".toml")
  out <- file.path(arguments[1], name)
  lines <- readLines(sprintf("studies/paper/%s.toml", name))
  writeLines(c(sprintf("precision = %g", precision), grep("replicates =", lines, value = TRUE, invert = TRUE)), study)
  stopifnot(system2("otgof", shQuote(c("run", study, "--out", out, arguments[-1])), stdout = FALSE) == 0)

  listing <- grep("null law", system2("otgof", shQuote(c("replay", out)), stdout = TRUE), value = TRUE)
  nulls <- strcapture(
    "([0-9]+) +0 +null law p = ([0-9]+) n = ([0-9]+) m = ([0-9]+) ([a-z]+)", gsub(",", "", listing),
    data.frame(null_count = 0, p = 0, n = 0, m = 0, grid = "")
  )
  cells <- merge(read.csv(file.path(out, "results.csv")), nulls)
  conditions <- unique(cells[c("data", "p", "n", "m", "grid", "replicates")])
  stopifnot(max(cells$se) <= precision * 1.000001)

  # A rate's variance is own/R + of_null/B. For each B, the hardest cell decides R.
  own <- cells$rate * (1 - cells$rate)
  of_null <- pmax(0, cells$se^2 - own / cells$replicates) * cells$null_count
  null_counts <- round(1000 * 1.005^(0:1500))
  counts <- vapply(null_counts, function(count) max(own / pmax(1e-12, precision^2 - of_null / count)), numeric(1))
  data.frame(
    name,
    taken = sum(conditions$replicates, nulls$null_count),
    of_them_null = sum(nulls$null_count),
    one_count = max(own + of_null) / precision^2 * (nrow(conditions) + nrow(nulls)),
    best_two_counts = min(counts * nrow(conditions) + null_counts * nrow(nulls))
  )
}

table <- do.call(rbind, lapply(c("power-simple-p2", "power-simple-p3-p4"), measure))
print(format(table, digits = 1, scientific = FALSE, big.mark = ","))
print(round(100 * sum(table$taken) / colSums(table[c("one_count", "best_two_counts")])))

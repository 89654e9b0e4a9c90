# Times clue::solve_LSAP for the benchmark. It reads and answers as peer.py does.
library(clue)

input <- file("stdin", "r")
cat(format(packageVersion("clue")), "\n", sep = "")
flush(stdout())
while (length(line <- readLines(input, 1)) > 0) {
  fields <- strsplit(line, " ")[[1]]
  count <- as.integer(fields[1])
  dimension <- as.integer(fields[2])
  values <- readBin(paste(fields[-(1:2)], collapse = " "), "double", 2 * count * dimension, endian = "little")
  rows <- matrix(values, ncol = dimension, byrow = TRUE)
  costs <- as.matrix(dist(rows))[seq_len(count), count + seq_len(count)]^2
  seconds <- system.time(matching <- solve_LSAP(costs))[["elapsed"]]
  writeLines(paste(c(seconds, as.integer(matching) - 1L), collapse = " "))
  flush(stdout())
}

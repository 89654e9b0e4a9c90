# The energy package's tests as a user would run them: Rscript energy.R FILE tests normality, and a second FILE compares two samples.
samples <- lapply(commandArgs(trailingOnly = TRUE), function(file) as.matrix(read.csv(file)))
if (length(samples) == 1) {
  print(energy::mvnorm.test(samples[[1]], R = 999))
} else {
  print(energy::eqdist.etest(do.call(rbind, samples), sapply(samples, nrow), R = 999))
}

# A mixture of two normal distributions, fitted by mclust.
library(mclust)

draw_two_normals <- function(n, p, fit) sim(fit$modelName, fit$parameters, n)[, -1]

fit_two_normals <- function(x) list(fit = Mclust(x, G = 2, modelNames = "VVV", verbose = FALSE))

# A test for outliers: the largest Mahalanobis distance. OtGof finds its null distribution.
statistic_largest_distance <- function(x) max(mahalanobis(x, colMeans(x), cov(x)))

# Normal data in which a share of the rows has three times the spread.
draw_contaminated <- function(n, p, share = 0.05) matrix(rnorm(n * p), n, p) * ifelse(runif(n) < share, 3, 1)

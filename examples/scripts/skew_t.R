# The skew-t family of Azzalini and Capitanio, fitted by the package sn.
draw_skew_t <- function(n, p, location, scale, slant, df) {
  sn::rmst(n, xi = location, Omega = scale, alpha = slant, nu = df)
}

fit_skew_t <- function(x) {
  # The penalty keeps the slant finite in small samples.
  estimate <- sn::mst.mple(y = x, penalty = "Qpenalty")$dp
  list(location = drop(estimate$beta), scale = estimate$Omega, slant = estimate$alpha, df = estimate$nu)
}

\name{check}
\alias{check}
\alias{test}
\alias{normality}
\alias{compare}
\alias{plot.otgof_tests}
\title{Test Whether a Model Fits, or Two Samples Agree}
\description{
  \code{check} runs the omnibus test, and says in words what is wrong. \code{test} runs the optimal-transport test, or
  those that you name. \code{normality} runs the optimal-transport test and six classical tests of normality.
  \code{compare} tests whether two independent samples have one distribution.
}
\usage{
check(data, data2 = NULL, ..., model = NULL)
test(data, model = NULL, ..., test = NULL, m = NULL)
normality(data, ...)
compare(data1, data2, ...)

\method{plot}{otgof_tests}(x, which = NULL,
  ask = grDevices::dev.interactive(orNone = TRUE), ...)
}
\arguments{
  \item{data, data1}{A data frame, a matrix, a vector or a file's name. Columns that are not numeric and rows with a
    missing value are left out, with a warning.}
  \item{data2}{A second sample. Columns are matched by name, or in order if one sample has no names.}
  \item{model}{A spelling such as \code{"t(df=5)"}, a function \code{draw(n, p)}, a \code{\link{model}}, or a list of
    these. The default is \code{"normal"}. Parameters that a spelling leaves out are estimated.}
  \item{test}{A test's name, a \code{\link{statistic}}, a \code{\link{pvalue}}, a function that returns an
    \code{"htest"}, or a list of these.}
  \item{m}{The size of the reference sample.}
  \item{x}{One result, or several.}
  \item{which}{The figures to draw of each result. Those of \code{check} show the columns, the dependence, and where the
    data is too dense.}
  \item{ask}{Whether to wait before each page.}
  \item{\dots}{The command's options, with \code{_} for \code{-}: \code{columns}, \code{by}, \code{bootstrap},
    \code{alpha}, \code{seed}, \code{threads}, \code{report} and more. \code{cat(invoke("test", "--help"))} lists them.
    \code{by} names a column or holds each row's group, and the groups are tested apart.
    All randomness comes from \code{seed}, not from \code{\link{set.seed}}. \code{quiet = TRUE} hides the progress.}
}
\value{
  An \code{"htest"} with the further components \code{rejects}, \code{parameters} (the model's) and \code{fields} (all
  of the command's JSON); from \code{check} also \code{findings}, \code{parts} and \code{misfit}. Several tests, models
  or groups give a named list of them. Both kinds have \code{print}, \code{plot} and \code{as.data.frame} methods.
  \code{plot} makes the call again to get the figures, and so takes as long.
}
\references{
  Hlavka, Z., Hudecova, S. and Meintanis, S. G. (2025). Optimal transport-based multivariate goodness-of-fit tests.
  arXiv:2507.23490. The optimal-transport test is theirs; the omnibus test is OtGof's own.
}
\examples{
check(faithful, bootstrap = 199)

result <- test(trees, "t(df=5)", m = 100, bootstrap = 99)
result$p.value
plot(result)

as.data.frame(normality(trees, m = 100, bootstrap = 99))[c("test", "pValue")]
}

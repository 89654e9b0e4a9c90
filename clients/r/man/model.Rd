\name{model}
\alias{model}
\alias{statistic}
\alias{pvalue}
\title{Models and Tests of Your Own}
\description{Say what your functions are, for \code{\link{check}}, \code{\link{test}} and \code{\link{run}}.}
\usage{
model(draw, fit = NULL, name = NULL)
statistic(f, name = NULL)
pvalue(f, name = NULL)
}
\arguments{
  \item{draw}{A function of \code{n}, \code{p} and the model's parameters that returns \code{n} rows of \code{p} columns.}
  \item{fit}{A function of a matrix that returns those parameters as a named list. It is called anew for each bootstrap
    sample. Without it the model is fully given, and its parameters must not come from the data that is tested.}
  \item{f}{A function of a matrix. For \code{statistic} it returns a number, large values reject, and it is calibrated
    under the null model. For \code{pvalue} it returns its own p-value or an \code{"htest"}.}
  \item{name}{Its name in the results. By default that of the variable or the list's entry.}
}
\details{
  The functions run in other R processes, which get a copy of their code and of every value that it names, globals
  included. The generator is seeded before each call, so do not call \code{\link{set.seed}} in them. A study's stored
  replicates are reused only if that copy and the packages' versions are unchanged. Files that a function reads, and
  \code{\link{options}}, are not part of it: read such a value beforehand, into a variable.
}
\value{An object to give as a model or a test.}
\examples{
exponential <- model(
  draw = function(n, p, rate) matrix(rexp(n * p, rep(rate, each = n)), n),
  fit = function(x) list(rate = 1 / colMeans(x))
)
test(trees, exponential, m = 100, bootstrap = 39, threads = 1)
}

\name{run}
\alias{run}
\title{Run a Study of Level and Power}
\description{Estimates how often tests reject data that is drawn from models.}
\usage{run(study, out = NULL, ...)}
\arguments{
  \item{study}{A named list with the keys of a study file, or the name of such a file or of a folder of them. Wherever it
    names a model or a test, it may hold a function instead: see \code{\link{model}}. A model gets the values in
    \code{vary} that it has arguments for.}
  \item{out}{A folder for the checkpoint and the report. With it, the same call resumes after an interruption, and
    computes only what an edit has added.}
  \item{\dots}{The command's options, such as \code{threads}, \code{replicates} or \code{server}. \code{dry_run = TRUE}
    only prints the plan, and \code{quiet = TRUE} hides the progress.}
}
\value{
  A data frame with a row for each cell, and its \code{rate}, \code{se}, \code{lower} and \code{upper}. If the study has
  the key \code{power}, the attribute \code{"sample_sizes"} is a data frame of those.
}
\examples{
rates <- run(list(
  p = 2, n = c(20, 50), replicates = 100,
  data = list(skewed = function(n, p) matrix(rgamma(n * p, 4), n)),
  tests = list(list(test = c("henze-zirkler", "royston")))
))
rates[c("n", "test", "rate", "se")]
}

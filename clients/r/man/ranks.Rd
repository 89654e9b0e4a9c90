\name{ranks}
\alias{ranks}
\title{Multivariate Ranks}
\description{A row's rank is its point on a grid, in the assignment with the least total squared distance.}
\usage{ranks(data, ...)}
\arguments{
  \item{data}{A data frame, a matrix, a vector or a file's name.}
  \item{\dots}{The command's options, such as \code{standardize = TRUE} or \code{grid = "rectangular"}.}
}
\value{A data frame with the columns \code{rank_1}, \code{rank_2} and so on, under the names of the complete rows.}
\examples{
head(ranks(trees, standardize = TRUE))
}

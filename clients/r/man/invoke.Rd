\name{invoke}
\alias{invoke}
\alias{otgof}
\alias{otgof_program}
\alias{otgof_stop}
\title{Any Command, and the Program Behind the Package}
\description{
  The first call starts the program, and all later ones use it. It ends with R, or at \code{otgof_stop()}. An interrupt
  stops its work, and a forked child starts a program of its own.
}
\usage{
invoke(.command, ...)
otgof(.command, ...)
otgof_program()
otgof_stop()
}
\arguments{
  \item{.command}{A command's name.}
  \item{\dots}{Named arguments are options, with \code{_} for \code{-}. The others are the command's arguments for
    \code{invoke}, and data frames or matrices for \code{otgof}.}
}
\value{
  \code{invoke} returns what the command prints, and \code{otgof} its CSV as a data frame. \code{otgof_program} returns
  the program's path, which the variable \env{OTGOF_PROGRAM} overrides. Errors have the class \code{"otgof_error"}, and
  warnings \code{"otgof_warning"}.
}
\examples{
otgof("critical", p = 2, n = 20, m = 100)$criticalValue
cat(invoke("ranks", "--help"))
}

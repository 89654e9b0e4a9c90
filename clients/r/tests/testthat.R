library(testthat)
library(otgof)

test_check("otgof")

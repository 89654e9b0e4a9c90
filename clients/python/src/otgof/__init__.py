"""Does this multivariate model fit my data? Goodness-of-fit tests by optimal transport, and studies of their power.

The functions carry the names of otgof's commands, and their keywords the names of its options, with _ for -.
"""

from ._commands import check, compare, invoke, normality, otgof, ranks, test
from ._engine import InputError, OtGofError, OtGofWarning, program, stop
from ._functions import model, pvalue, statistic
from ._results import Part, Report, Result, Results
from ._studies import run

__version__ = "0.1.0"
__all__ = [
    "InputError", "OtGofError", "OtGofWarning", "Part", "Report", "Result", "Results", "check", "compare", "invoke", "model",
    "normality", "otgof", "program", "pvalue", "ranks", "run", "statistic", "stop", "test",
]

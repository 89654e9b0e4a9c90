from __future__ import annotations

import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def sample() -> pd.DataFrame:
    return pd.DataFrame(np.random.default_rng(1).normal(size=(30, 2)), columns=["height", "weight"])

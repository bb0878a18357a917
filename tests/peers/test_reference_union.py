"""benchmarks/union.mod against the reference model and solution kept beside the external data."""

import runpy

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from support.models import UNION, load_quietly, load_text
from support.projects import external_data


def reference(name):
    path = external_data().parent / "benchmarks" / name
    if not path.exists():
        pytest.skip(f"needs benchmarks/{name} beside the external data")
    return path


def test_one_country_agrees_with_dynares_stored_path():
    theirs = pd.read_csv(reference("union_1_country_dynare.csv"), index_col="period")
    assert_allclose(
        load_quietly(UNION).solve(1200).loc[theirs.index, theirs.columns], theirs, atol=1e-7, rtol=0
    )


@pytest.mark.parametrize("backward", [False, True])
def test_the_macro_text_is_the_reference_model(tmp_path, backward):
    text = runpy.run_path(str(reference("union_model.py")))["dynare"](6, backward)
    ours = load_quietly(UNION, COUNTRIES=6, BACKWARD=backward).solve(100)
    assert_allclose(ours, load_text(tmp_path, text).solve(100)[ours.columns], atol=1e-9)

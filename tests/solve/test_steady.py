import pytest

from macroround import InputError, SolveError
from support.models import GROWTH, load_text

CAPITAL = (0.33 / (1 / 0.98 - 0.95)) ** (1 / 0.67)
CLOSED_FORM = """
steady_state_model;
rental = 1/beta - 1 + delta;
k = (a*alpha/rental)^(1/(1 - alpha)); y = a*k^alpha; c = y - delta*k;
end;
"""


@pytest.mark.parametrize("guess", ["k = 10; c = 1.5; y = 2;", "k = 200; c = 0.1; y = 9;", ""])
def test_found_from_good_poor_and_absent_guesses(tmp_path, guess):
    model = load_text(tmp_path, GROWTH.replace("k = 10; c = 1.5; y = 2;", guess))
    assert model.steady_state().k == pytest.approx(CAPITAL, rel=1e-10)


def test_steady_state_model_may_calibrate_a_parameter(tmp_path):
    block = CLOSED_FORM.replace("rental =", "delta = 0.1; rental =")
    model = load_text(tmp_path, GROWTH.replace("initval;", block + "initval;"))
    assert model.parameters.delta == 0.1
    assert model.steady_state().k == pytest.approx((0.33 / (1 / 0.98 - 0.9)) ** (1 / 0.67))
    with pytest.raises(InputError, match="'delta' is set here"):
        model.with_parameters(delta=0.2).steady_state()


def test_a_wrong_steady_state_model_names_the_residual(tmp_path):
    block = CLOSED_FORM.replace("y - delta*k", "y")
    with pytest.raises(
        SolveError, match=r"worst residuals are:\n  equation 'capital' \(.*:8\): 0.5"
    ):
        load_text(tmp_path, GROWTH.replace("initval;", block + "initval;")).steady_state()


def test_a_unit_root_stays_at_its_initial_value(tmp_path):
    text = (
        "var p g; model; p = p(-1)*g; log(g) = 0.5*log(g(-1)); end; initval; p = 7; g = 1.01; end;"
    )
    assert load_text(tmp_path, text).steady_state().to_dict() == pytest.approx(
        {"p": 7, "g": 1}, rel=0.02
    )


def test_a_failure_names_the_worst_residuals(tmp_path):
    text = "var x y;\nmodel;\n[name='drift'] x = x(-1) + 0.3;\ny = 2;\nend;\nsteady;"
    with pytest.raises(
        SolveError, match=r"model.mod:6: no steady state .*\n  equation 'drift' .*: -0.3"
    ):
        load_text(tmp_path, text).steady_state()


def test_a_matlab_steady_state_file_is_refused(tmp_path):
    (tmp_path / "model_steadystate.m").touch()
    with pytest.raises(InputError, match="model_steadystate.m is not supported"):
        load_text(tmp_path, GROWTH).steady_state()

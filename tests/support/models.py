"""Small models, and a way to load a model from text."""

import warnings

import macroround
from support.projects import ROOT

UNION = ROOT / "benchmarks" / "union.mod"

NEW_KEYNESIAN = """
var y pi r;
varexo demand cost policy;
parameters beta kappa phi;
beta = 0.99; kappa = 0.1; phi = 1.5;
model(linear);
[name='euler'] y = 0.6*y(+1) + 0.4*y(-1) - 0.5*(r - pi(+1)) + demand;
[name='phillips'] pi = beta*pi(+1) + kappa*y + cost;
[name='rule'] r = 0.5*r(-1) + 0.5*(phi*pi + 0.5*y) + policy;
end;
"""

GROWTH = """
var c k y;
varexo a;
parameters alpha beta delta;
alpha = 0.33; beta = 0.98; delta = 0.05;
model;
[name='output'] y = a*k(-1)^alpha;
[name='capital'] k = (1 - delta)*k(-1) + y - c;
[name='euler'] 1/c = beta/c(+1)*(alpha*y(+1)/k + 1 - delta);
end;
initval; a = 1; k = 10; c = 1.5; y = 2; end;
steady;
"""


def load_text(folder, text, **defines):
    path = folder / "model.mod"
    path.write_text(text)
    return load_quietly(path, **defines)


def load_quietly(path, **defines):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", macroround.ModelNotice)
        return macroround.load(path, defines)


DSGE = ROOT / "workflow" / "models" / "dsge" / "model.mod"
PAPER_FILTER = {"presample": 15, "start": "wide", "centre": "likelihood"}
NAWM = ROOT / "workflow" / "models" / "nawm" / "model.mod"

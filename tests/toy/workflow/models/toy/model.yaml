frequency: quarterly
estimation:
  consumption:
    parameters: [drift, impact, pull, rate]
    sample: [null, 2019]
assumptions:
  G: {rule: growth, percent: 2}
  R: hold

frequency: quarterly
estimation:
  consumption:
    parameters: [drift, impact, pull, rate]
    sample: [null, 2019]
assumptions:
  G: {rule: growth, percent: 2}
  R: hold
technical:
  short_rate: {variable: R, scale: 0.01}
instruments: {Y: consumption}
uncertain: [G]

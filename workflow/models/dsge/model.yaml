format: 1
frequency: quarterly

bayesian:
  presample: 15 # section 6.1
  start: wide
  centre: likelihood
  # The posterior has two peaks, with large and with small shocks to labour supply.
  also_from:
    - {sd_l: 1.8, rho_l: 0.98}
    - {sd_l: 0.3, rho_l: 0.89}

technical:
  short_rate: {variable: r, scale: 0.25}

instruments: {GDP: consumption, y: consumption, Private consumption: consumption,
              Investment: investment, GDP deflator: prices}

areas:
  EA: {published_as: calvo}

options:
  employment_trend:
    label: >-
      Unlike in the paper, employment has a trend, and both trends have loose priors.
      The paper's own estimates, and which of its rankings hold, are in round dsge_paper.
    define: {EMPLOYMENT_TREND: true}

format: 1
description: The euro area and the United States, on the bundled data up to 2016.
cutoff: 2016Q4
horizon: 2023

data:
  awm: awm/2017-update17/awm.csv
  awm_fiscal: awm/2001-wp42/awm.csv
  fred: fred/2022-10/us.csv

models:
  nmcm:
    title: "NMCM: the euro area"
    areas: [EA]
    sources: [nmcm_awm, nmcm_economy]
    sample: [1985Q1, null]
    options: [] # any of: present_value, utilitarian_unions, breaks
    scenarios: [policy_rate, oil_price]

  dsge:
    areas: [EA]
    sources: [dsge_awm, dsge_observables]
    options: [employment_trend]
    sample: [1990Q1, null]
    scenarios: [policy_rate]
    assumptions: {} # such as EA: {r: {values: {2017Q1: -0.08}, impose: true}}, in per cent a quarter

  nime:
    areas: [EA, US]
    sources: [nime_awm, nime_fred, nime_enterprises]
    parameters: estimated # or: published
    options: [] # or: [demand_closure]
    assumptions: {} # in place of the model's own, such as EA: {SI: {values: {2019: 0.005}}}

scenarios: [demand, productivity, indirect_tax, social_contributions, import_price, interest_rate]

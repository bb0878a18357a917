format: 1
description: NIME's four blocks on AMECO, estimated over the paper's sample.
cutoff: 2018Q4 # AMECO's figures for 2019 and 2020 are the Commission's forecasts
horizon: 2025

# These are not bundled: see docs/data.md.
data:
  ameco: ameco/2019-spring/ameco0.zip
  gvar: gvar/2019/Trade_Flows_1980-2016.xls

models:
  nime:
    areas: [EU, NE, US, JP]
    sources: [nime_ameco, nime_enterprises]
    sample: [1970, 1996]

scenarios: [demand, productivity, indirect_tax, social_contributions, import_price, interest_rate]

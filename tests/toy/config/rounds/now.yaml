cutoff: 2023Q4
horizon: 2026
data:
  accounts: office/2024/accounts.csv
models:
  toy:
    areas: [NO]
    sources: [accounts]
scenarios: [spending, target]

title: Spending
changes:
  toy:
    - {variable: G, percent: 10, from: 2024Q3, to: 2025}

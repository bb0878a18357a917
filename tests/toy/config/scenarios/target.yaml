title: Target
changes:
  toy:
    - {variable: Y, absolute: 5, to: 4, instrument: G}

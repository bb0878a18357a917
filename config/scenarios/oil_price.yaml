format: 1
title: Oil price
description: Oil costs 10% more for good. The exchange rate stays at the baseline.
changes:
  nmcm:
    - {variable: POILU, percent: 10}
    - {equation: interest_parity, off: true}

format: 1
title: Import price
description: Import prices are held 10% above the baseline.
changes:
  nime:
    - {variable: PMP, percent: 10}

indicators:
  GDP: {formula: Y, chart: true}
  Consumption share: {formula: C/Y, show: percent}
components:
  GDP: {total: Y, parts: {Private: C}, rest: Public}
events:
  Fall: Y < Y(-4)

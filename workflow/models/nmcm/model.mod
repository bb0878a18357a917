// The ECB's New Multi-Country Model, for one country, in quarterly data.
// Dieppe, Gonzalez Pandiella and Willman (2011), ECB Working Paper 1315.
// The tag `paper` gives an equation's number there; `ours` marks one that the paper lacks.

@#ifndef LINKED
  @#define LINKED = 0
@#endif
@#ifndef PRESENT_VALUE
  @#define PRESENT_VALUE = 0
@#endif

@#include "declarations.inc"

model;

// Real short-term rates, per quarter, this quarter and next.
# r = STN/4 - diff(log(YFD(+1)));
# r_next = STN(+1)/4 - diff(log(YFD(+2)));
# natural_employment = (1 - URT)*LFN;

@#include "supply.inc"
@#include "prices.inc"
@#include "demand.inc"
@#include "trade.inc"
@#include "policy.inc"

end;

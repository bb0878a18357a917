// Coenen and Vetlov, "Extending the NAWM for the import content of exports", European Central Bank.
// Its three notes give supply.inc and the steady state. rest.inc is ours.
// Quantities are divided by productivity z, and prices by that of consumption. Rates are quarterly.

// Without import content, the same imports go to consumption and investment.
@#ifndef IMPORT_CONTENT
  @#define IMPORT_CONTENT = true
@#endif
// The notes' block in its log-linear form.
@#ifndef LOGLINEAR
  @#define LOGLINEAR = false
@#endif
// Note 3, footnote 4: "tau_K", "alpha" or "delta" is what gives the share of investment.
@#ifndef ADJUST
  @#define ADJUST = "tau_K"
@#endif
// No source gives it.
@#ifndef MU_X
  @#define MU_X = 1.5
@#endif

@#include "declarations.inc"
@#include "calibration.inc"

model;

@#if LOGLINEAR
  @#include "supply_loglinear.inc"
@#else
  @#include "supply.inc"
@#endif
@#include "rest.inc"

end;

@#include "steady_state.inc"

shocks;
var eta_R; stderr 0.001;
var eta_S; stderr 0.002;
var eta_gz; stderr 0.001;
@#for x in ["eps", "y_star", "cost_IM", "g", "tau_Wf"]
var @{x}; stderr 0.01;
@#endfor
@#if IMPORT_CONTENT
var nu_X; stderr 0.01;
@#endif
end;

// De Walque, Smets and Wouters (2006), "Firm-specific production factors in a DSGE model with
// Taylor price setting", NBB Working Paper 85. Numbers in brackets are the paper's equations.
// Variables are per cent deviations from trend; rates are quarterly. Shocks have unit variance.

// The length of price contracts in quarters. 0 is Calvo's scheme.
@#ifndef PRICES
  @#define PRICES = 0
@#endif
// The same for wages. 1 is flexible wages.
@#ifndef WAGES
  @#define WAGES = 4*(real) (PRICES > 0)
@#endif
// These are false unless they are set:
//   OWN_CAPITAL           capital is firm-specific (NMK)
//   OWN_LABOUR            labour is firm-specific (NML; with capital too, NMKL)
//   ZERO_PROFIT           the fixed cost equals the mark-up
//   KIMBALL               the mark-up falls with the relative price
//   PRICE_SHOCK_IN_RESET  the mark-up shock enters the new price, not the index (d = 1)
//   WAGE_SHOCK_IN_RESET   the same for wages
//   EMPLOYMENT_TREND      employment has a trend, which output shares (ours, not the paper's)
//   COHORTS               each cohort's output and costs are shown, even with mobile factors
@#ifndef OWN_CAPITAL
  @#define OWN_CAPITAL = false
@#endif
@#ifndef OWN_LABOUR
  @#define OWN_LABOUR = false
@#endif
@#ifndef ZERO_PROFIT
  @#define ZERO_PROFIT = false
@#endif
@#ifndef KIMBALL
  @#define KIMBALL = false
@#endif
@#ifndef PRICE_SHOCK_IN_RESET
  @#define PRICE_SHOCK_IN_RESET = false
@#endif
@#ifndef WAGE_SHOCK_IN_RESET
  @#define WAGE_SHOCK_IN_RESET = false
@#endif
@#ifndef EMPLOYMENT_TREND
  @#define EMPLOYMENT_TREND = false
@#endif
@#ifndef COHORTS
  @#define COHORTS = false
@#endif

@#define SPECIFIC = OWN_CAPITAL || OWN_LABOUR
@#define BY_COHORT = SPECIFIC || COHORTS
@#define AGES = 0:(PRICES - 1)
@#define WAGE_AGES = 0:(WAGES - 1)
// The age of a cohort of firms in the last quarter and in the next.
@#define was(j) = mod(j + PRICES - 1, PRICES)
@#define next(j) = mod(j + 1, PRICES)

@#if PRICES == 0 && (BY_COHORT || ZERO_PROFIT || KIMBALL || PRICE_SHOCK_IN_RESET)
  @#error "This variant needs Taylor price contracts: set PRICES to their length."
@#endif
@#if WAGES == 0 && (OWN_LABOUR || WAGE_SHOCK_IN_RESET)
  @#error "This variant needs Taylor wage contracts: set WAGES to their length."
@#endif

@#include "declarations.inc"
@#include "values.inc"

model(linear);

# rkbar = 1/beta - 1 + tau;
# psi = (1 - cz)/cz;
# S = adj*(1 + beta);
@#if ZERO_PROFIT
# phi = 1 + lam_p;
@#endif

@#include "demand.inc"
@#include "firms.inc"
@#include "prices.inc"
@#include "wages.inc"
@#include "potential.inc"

// (A8)
[name='policy_rule']
r = pibar + rho_r*(r(-1) - pibar(-1))
    + (1 - rho_r)*(r_pi*(pi(-1) - pibar(-1)) + r_y*(y(-1) - yF(-1)))
    + r_dpi*(pi - pibar - pi(-1) + pibar(-1)) + r_dy*(y - yF - y(-1) + yF(-1)) + sd_r*u_r;

[name='inflation_objective'] pibar = pibar(-1) + sd_pibar*u_pibar;
[name='productivity'] ea = rho_a*ea(-1) + sd_a*u_a;
[name='preference'] eb = rho_b*eb(-1) + sd_b*u_b;
[name='spending'] eg = rho_g*eg(-1) + sd_g*u_g;
[name='labour_supply'] el = rho_l*el(-1) + sd_l*u_l;
[name='investment_technology'] ei = rho_i*ei(-1) + sd_i*u_i;

end;

shocks;
@#for x in SHOCKS
var u_@{x} = 1;
@#endfor
end;

@#include "priors.inc"

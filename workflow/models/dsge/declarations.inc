@#define SHOCKS = ["a", "pibar", "b", "g", "l", "i", "r", "q", "p", "w"]

var
  y (long_name='GDP', units='100 log')
  c (long_name='Private consumption', units='100 log')
  inv (long_name='Investment', units='100 log')
  e (long_name='Employment', units='100 log')
  w (long_name='Real wage', units='100 log')
  pi (long_name='Inflation', units='% a quarter')
  r (long_name='Short-term interest rate', units='% a quarter')
  l (long_name='Hours', units='% from trend')
  rk (long_name='Rental rate of capital', units='% from trend')
  mc (long_name='Real marginal cost', units='% from trend')
  mrs (long_name='Marginal rate of substitution', units='% from trend')
  ygap (long_name='Output gap', units='% of potential')
  yF (long_name='Potential output', units='% from trend')
  cF invF qF kF lF rkF wF
  rrF (long_name='Natural real rate', units='points a quarter from the mean')
  pibar (long_name='Inflation objective', units='points a quarter from the mean')
  ea (long_name='Productivity', units='% from trend')
  eb (long_name='Preference for saving')
  eg (long_name='Exogenous spending', units='% of GDP from trend')
  el (long_name='Labour supply')
  ei (long_name='Investment technology')
@#if !OWN_CAPITAL
  q (long_name='Value of capital', units='% from trend')
  k (long_name='Capital', units='% from trend')
@#endif
@#if PRICES > 0
  ep (long_name='Price mark-up shock')
@#endif
@#if WAGES > 0
  ew (long_name='Wage mark-up shock')
@#endif
;

// By the age j of the price contract: the relative price, and what it misses the optimum by over
// the rest of the contract.
@#for j in AGES
var p_@{j} vp_@{j};
  @#if BY_COHORT
var y_@{j} l_@{j} mc_@{j};
  @#endif
  @#if OWN_CAPITAL
var k_@{j} inv_@{j} q_@{j} rk_@{j};
  @#endif
@#endfor

// The same for the real wage by the age f of its contract, in each labour market.
@#if OWN_LABOUR
  @#for j in AGES
var wc_@{j};
    @#for f in WAGE_AGES
var w_@{f}_@{j} vw_@{f}_@{j};
    @#endfor
  @#endfor
@#else
  @#for f in WAGE_AGES
var w_@{f} vw_@{f};
  @#endfor
@#endif

varexo
  u_a (long_name='Productivity')
  u_pibar (long_name='Inflation objective')
  u_b (long_name='Preferences')
  u_g (long_name='Exogenous spending')
  u_l (long_name='Labour supply')
  u_i (long_name='Investment technology')
  u_r (long_name='Monetary policy')
  u_q (long_name='Equity premium')
  u_p (long_name='Price mark-up')
  u_w (long_name='Wage mark-up');

@#for x in SHOCKS
parameters sd_@{x};
@#endfor
parameters rho_a rho_b rho_g rho_l rho_i rho_p rho_w
  adj (long_name='Investment adjustment cost')
  sig_c (long_name='Relative risk aversion')
  hab (long_name='Habit')
  sig_l (long_name='Inverse elasticity of labour supply')
  xi_e (long_name='Calvo employment')
  xi_w (long_name='Calvo wages')
  xi_p (long_name='Calvo prices')
  gam_w (long_name='Wage indexation')
  gam_p (long_name='Price indexation')
  cz (long_name='Cost of changing utilisation')
@#if !ZERO_PROFIT
  phi (long_name='One plus the share of the fixed cost')
@#endif
  lam_p (long_name='Price mark-up')
  lam_w (long_name='Wage mark-up')
  curv (long_name='Curvature of demand, eps/(1 + eps)')
  trend (long_name='Trend growth')
  trend_e (long_name='Trend growth of employment')
  r_pi r_dpi rho_r r_y r_dy
  beta tau alpha c_y i_y;

@#if WAGES == 0
// (A1)
[name='wages']
w = (beta*w(+1) + w(-1) + beta*(pi(+1) - pibar) - (1 + beta*gam_w)*(pi - pibar)
     + gam_w*(pi(-1) - pibar)
     - (1 - beta*xi_w)*(1 - xi_w)/(xi_w*(1 + sig_l*(1 + lam_w)/lam_w))*(w - mrs))/(1 + beta)
    + sd_w*u_w;
@#else
  // A labour market: the ending of its names now, before and next, and its hours and wage.
  @#if OWN_LABOUR
    @#define tag(j) = "_" + (string) j
    @#define MARKETS = [(tag(j), tag(was(j)), tag(next(j)), "l" + tag(j), wage(j)) for j in AGES]
  @#else
    @#define MARKETS = [("", "", "", "l", "w")]
  @#endif

  @#for (m, before, after, hours, average) in MARKETS
    @#for f in WAGE_AGES
// (5) and (8), as a recursion over the contract.
[name='wage_gap_@{f}@{m}']
vw_@{f}@{m} = w_@{f}@{m} - mrs
    - sig_l*(@{hours} - l - (1 + lam_w)/lam_w*(w_@{f}@{m} - @{average}))
      @#if f < WAGES - 1
    + beta*vw_@{f + 1}@{after}(+1)
      @#endif
    ;
      @#if f > 0
// (7)
[name='wage_@{f}@{m}']
w_@{f}@{m} = w_@{f - 1}@{before}(-1) - pi + gam_w*pi(-1) + (1 - gam_w)*pibar;
      @#endif
    @#endfor

[name='reset_wage@{m}']
    @#if WAGE_SHOCK_IN_RESET
vw_0@{m} = (1 - beta^@{WAGES})/(1 - beta)*ew;
    @#else
vw_0@{m} = 0;
    @#endif

// (6)
[name='wages@{m}']
@{average} = (0
    @#for f in WAGE_AGES
    + w_@{f}@{m}
    @#endfor
    )/@{WAGES}
    @#if !WAGE_SHOCK_IN_RESET
    + ew
    @#endif
    ;
  @#endfor

  @#if OWN_LABOUR
[name='mean_w', kind='identity']
w = (0
    @#for j in AGES
    + wc_@{j}
    @#endfor
    )/@{PRICES};
  @#endif

[name='wage_markup'] ew = rho_w*ew(-1) + sd_w*u_w;
@#endif

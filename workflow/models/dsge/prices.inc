@#if PRICES == 0
// (1)
[name='prices']
pi = pibar + (beta*(pi(+1) - pibar) + gam_p*(pi(-1) - pibar)
              + (1 - beta*xi_p)*(1 - xi_p)/xi_p*mc)/(1 + beta*gam_p) + sd_p*u_p;
@#else
  @#if KIMBALL
# kim = 1/(1 + lam_p*curv/(1 - curv));
  @#else
# kim = 1;
  @#endif

  @#for j in AGES
// (3), (3b) and (16), as a recursion over the contract.
[name='price_gap_@{j}']
vp_@{j} = p_@{j}
    @#if BY_COHORT
    - kim*mc_@{j}
    @#else
    - kim*mc
    @#endif
    @#if j < PRICES - 1
    + beta*vp_@{j + 1}(+1)
    @#endif
    ;
    @#if j > 0
// (11)
[name='price_@{j}']
p_@{j} = p_@{j - 1}(-1) - pi + gam_p*pi(-1) + (1 - gam_p)*pibar;
    @#endif
  @#endfor

[name='reset_price']
  @#if PRICE_SHOCK_IN_RESET
vp_0 = (1 - beta^@{PRICES})/(1 - beta)*ep;
  @#else
vp_0 = 0;
  @#endif

// (4)
[name='price_index']
0 = (0
  @#for j in AGES
    + p_@{j}
  @#endfor
    )/@{PRICES}
  @#if !PRICE_SHOCK_IN_RESET
    + ep
  @#endif
    ;

[name='price_markup'] ep = rho_p*ep(-1) + sd_p*u_p;
@#endif

// A cohort's wage and rental rate.
@#if OWN_LABOUR
  @#define wage(j) = "wc_" + (string) j
@#else
  @#define wage(j) = "w"
@#endif
@#if OWN_CAPITAL
  @#define rent(j) = "rk_" + (string) j
@#else
  @#define rent(j) = "rk"
@#endif

[name='marginal_cost', kind='identity']
mc = alpha*rk + (1 - alpha)*w - ea;

@#if OWN_CAPITAL
  @#for j in AGES
// (13) to (15) and (A6b)
[name='investment_@{j}']
inv_@{j} = (inv_@{was(j)}(-1) + beta*inv_@{next(j)}(+1))/(1 + beta) + q_@{j}/S + ei;
[name='value_of_capital_@{j}']
q_@{j} = -(r - pi(+1)) + beta*(1 - tau)*q_@{next(j)}(+1) + beta*rkbar*rk_@{next(j)}(+1) + S*sd_q*u_q;
[name='capital_@{j}']
k_@{j} = (1 - tau)*k_@{was(j)}(-1) + tau*inv_@{was(j)}(-1) + tau*S*ei(-1);
[name='labour_demand_@{j}']
l_@{j} = -@{wage(j)} + (1 + psi)*rk_@{j} + k_@{was(j)}(-1);
  @#endfor
  @#for x in ["inv", "rk"]
[name='mean_@{x}', kind='identity']
@{x} = (0
    @#for j in AGES
    + @{x}_@{j}
    @#endfor
    )/@{PRICES};
  @#endfor
@#else
// (A3) to (A6)
[name='investment']
inv = (inv(-1) + beta*inv(+1))/(1 + beta) + q/S + ei;
[name='value_of_capital']
q = -(r - pi(+1)) + beta*(1 - tau)*q(+1) + beta*rkbar*rk(+1) + S*sd_q*u_q;
[name='capital']
k = (1 - tau)*k(-1) + tau*inv(-1) + tau*S*ei(-1);
[name='labour_demand']
l = -w + (1 + psi)*rk + k(-1);
@#endif

@#if BY_COHORT
  @#for j in AGES
// (10), with the price index net of its shock, so that the cohorts add up to y.
[name='demand_@{j}', kind='identity']
    @#if PRICE_SHOCK_IN_RESET
y_@{j} = y - (1 + lam_p)/lam_p*p_@{j};
    @#else
y_@{j} = y - (1 + lam_p)/lam_p*(p_@{j} + ep);
    @#endif
// (A7b). Capital services are in the cheapest ratio to hours.
[name='production_@{j}']
y_@{j} = phi*(alpha*(l_@{j} + @{wage(j)} - @{rent(j)}) + (1 - alpha)*l_@{j} + ea);
// (9)
[name='marginal_cost_@{j}', kind='identity']
mc_@{j} = alpha*@{rent(j)} + (1 - alpha)*@{wage(j)} - ea;
  @#endfor
[name='mean_l', kind='identity']
l = (0
  @#for j in AGES
    + l_@{j}
  @#endfor
    )/@{PRICES};
@#else
// (A7b)
[name='production']
y = phi*(alpha*(k(-1) + psi*rk) + (1 - alpha)*l + ea);
@#endif

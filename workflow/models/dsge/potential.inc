// The economy with flexible prices and wages, mobile capital, and no cost-push shocks.
[name='consumption_F']
cF = (hab*cF(-1) + cF(+1))/(1 + hab) + (sig_c - 1)/(sig_c*(1 + lam_w)*(1 + hab))*(lF - lF(+1))
     - (1 - hab)/((1 + hab)*sig_c)*(rrF + eb);
[name='investment_F']
invF = (invF(-1) + beta*invF(+1))/(1 + beta) + qF/S + ei;
[name='value_of_capital_F']
qF = -rrF + beta*(1 - tau)*qF(+1) + beta*rkbar*rkF(+1);
[name='capital_F']
kF = (1 - tau)*kF(-1) + tau*invF(-1) + tau*S*ei(-1);
[name='labour_demand_F']
lF = -wF + (1 + psi)*rkF + kF(-1);
[name='production_F']
yF = phi*(alpha*(kF(-1) + psi*rkF) + (1 - alpha)*lF + ea);
[name='resources_F', kind='identity']
yF = c_y*cF + i_y*invF + eg + i_y/tau*rkbar*psi*rkF;
[name='marginal_cost_F', kind='identity']
0 = alpha*rkF + (1 - alpha)*wF - ea;
[name='wages_F']
wF = sig_l*lF + (cF - hab*cF(-1))/(1 - hab) - el;

[name='output_gap', kind='identity']
ygap = y - yF;

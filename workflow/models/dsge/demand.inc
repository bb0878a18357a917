// (A2)
[name='consumption']
c = (hab*c(-1) + c(+1))/(1 + hab) + (sig_c - 1)/(sig_c*(1 + lam_w)*(1 + hab))*(l - l(+1))
    - (1 - hab)/((1 + hab)*sig_c)*(r - pi(+1) + eb);

[name='substitution', kind='identity']
mrs = sig_l*l + (c - hab*c(-1))/(1 - hab) - el;

// (A7a)
[name='resources', kind='identity']
y = c_y*c + i_y*inv + eg + i_y/tau*rkbar*psi*rk;

[name='employment', ours='The paper describes it but does not print it: firms adjust employment to hours by a Calvo scheme.']
e = e(-1) + beta*(e(+1) - e) + (1 - xi_e)*(1 - beta*xi_e)/xi_e*(l - e);

// The same block as the notes log-linearise it. A name that ends in _ is the log deviation from the
// steady state; for nu_X and tau_Wf, it is the difference.
# mc_X_ss = p_X_ss/phi_X;
# h_X_ss = (1 - m_X)*mc_X_ss*x_ss/mc_ss;
# im_X_ss = m_X*mc_X_ss*x_ss/p_IM_ss;
# im_C_ss = m_C*c_ss/p_IM_ss;
# im_I_ss = m_I*p_I_ss*i_ss/p_IM_ss;
# h_ss = y_ss - h_X_ss;
# gdp = p_Y_ss*y_ss;
@#for v in ["y", "c", "i", "x", "N", "g_z", "h", "h_X", "im_C", "im_I", "w", "mc", "mc_X", "g"]
# @{v}_ = log(@{v}/@{v}_ss);
@#endfor
@#for v in ["p_H", "p_I", "p_Y", "p_IM", "p_X"]
# @{v}_ = log(@{v}/@{v}_ss);
@#endfor
@#for (v, level) in [("k_s", "k_ss"), ("q_C", "c_ss"), ("q_I", "i_ss"), ("q_G", "g_ss"), ("u", "1")]
# @{v}_ = log(@{v}/@{level});
@#endfor
# r_K_ = log(r_K/(gamma_u1*p_I_ss));
# s_ = log(s*p_Y_ss);
# eps_ = log(eps);
# nu_X_ = nu_X - nu_X_ss;
# tau_Wf_ = tau_Wf - tau_Wf_ss;

// The first note
[name='productivity_growth'] // (2)
g_z_ = rho_gz*log(g_z(-1)/g_z_ss) + eta_gz/g_z_ss;
[name='production'] // (24)
y_ = (1 + psi/y_ss)*(eps_ + alpha*(k_s_ - g_z_) + (1 - alpha)*N_);
[name='factor_ratio'] // (26)
r_K_ = g_z_ + N_ + tau_Wf_/(1 + tau_Wf_ss) + w_ - k_s_;
[name='home_input'] // (27)
h_X_ = x_ - mu_X*(mc_ - mc_X_) + nu_X_/nu_X_ss;
@#if IMPORT_CONTENT
# im_X_ = log(im_X/im_X_ss);
# home = nu_X_ss^(1/mu_X)*(h_X_ss/x_ss)^(1 - 1/mu_X);
# foreign = (1 - nu_X_ss)^(1/mu_X)*(im_X_ss/x_ss)^(1 - 1/mu_X);
[name='export_production'] // (25)
log(x_made/x_ss) = home*h_X_ + foreign*im_X_
                   + (home - nu_X_ss/(1 - nu_X_ss)*foreign)/(mu_X - 1)*nu_X_/nu_X_ss;
[name='imported_input'] // (28)
im_X_ = x_ - mu_X*(p_IM_ - mc_X_) - nu_X_/(1 - nu_X_ss);
# spent_X = p_IM_ss*im_X_ss*(p_IM_ + im_X_);
@#else
[name='imported_input']
im_X = -(p_IM_ss/mc_X_ss)^(-mu_X)*x_ss*nu_X_;
# spent_X = p_IM_ss*im_X;
@#endif
[name='marginal_cost'] // (29)
mc_ = -eps_ + alpha*r_K_ + (1 - alpha)*(tau_Wf_/(1 + tau_Wf_ss) + w_);
[name='export_cost'] // (30)
mc_X_ = nu_X_ss*(mc_ss/mc_X_ss)^(1 - mu_X)*mc_ + (1 - nu_X_ss)*(p_IM_ss/mc_X_ss)^(1 - mu_X)*p_IM_
        + ((mc_ss/mc_X_ss)^(1 - mu_X) - (p_IM_ss/mc_X_ss)^(1 - mu_X))/(1 - mu_X)*nu_X_;

// The second note
[name='goods_market'] // (27)
y_ = h_ss/y_ss*h_ + h_X_ss/y_ss*h_X_;
[name='consumption_good'] q_C_ = c_; // (28)
[name='investment_good'] q_I_ = i_ + gamma_u1/g_z_ss*k_ss/i_ss*u_; // (29)
[name='public_good'] q_G_ = g_; // (30)
[name='capital_services'] k_s_ = u_ + log(k(-1)/k_ss); // (31)
[name='profit_share'] // (33)
s_D = (p_H_ss*h_ss*(p_H_ + h_ - p_Y_ - y_) + p_X_ss*x_ss*(s_ + p_X_ + x_ - y_)
       - mc_ss*h_ss*(mc_ + h_ - p_Y_ - y_) - mc_ss*psi*(mc_ - p_Y_ - y_)
       - mc_X_ss*x_ss*(mc_X_ + x_ - p_Y_ - y_))/gdp;
[name='resources'] // (36)
p_Y_ + y_ = (c_ss*c_ + p_I_ss*i_ss*(p_I_ + i_) + p_I_ss*k_ss/g_z_ss*gamma_u1*u_
    + p_H_ss*g_ss*(p_H_ + g_) + p_X_ss*x_ss*(s_ + p_Y_ + p_X_ + x_) - spent_X
@#for j in ["C", "I"]
    - p_IM_ss*im_@{j}_ss*(p_IM_ + im_@{j}_ + gamma_IM@{j}*diff(log(im_@{j}/q_@{j})))
@#endfor
    )/gdp;

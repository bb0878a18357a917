// The first note
[name='productivity_growth'] // (2)
g_z = (1 - rho_gz)*g_z_ss + rho_gz*g_z(-1) + eta_gz;
[name='production'] // (16)
y = eps*(k_s/g_z)^alpha*N^(1 - alpha) - psi;
@#if IMPORT_CONTENT
[name='export_production'] // (17)
x_made = (nu_X^(1/mu_X)*h_X^(1 - 1/mu_X) + (1 - nu_X)^(1/mu_X)*im_X^(1 - 1/mu_X))^(mu_X/(mu_X - 1));
@#endif
[name='factor_ratio'] // (18)
r_K = alpha/(1 - alpha)*g_z*N/k_s*(1 + tau_Wf)*w;
[name='home_input'] // (19)
h_X = nu_X*s_X*(mc/mc_X)^(-mu_X)*x;
[name='imported_input'] // (20)
im_X = (1 - nu_X)*s_X*(p_IM/mc_X)^(-mu_X)*x;
[name='marginal_cost'] // (22)
mc = r_K^alpha*((1 + tau_Wf)*w)^(1 - alpha)/(eps*alpha^alpha*(1 - alpha)^(1 - alpha));
[name='export_cost'] // (23)
mc_X = (nu_X*mc^(1 - mu_X) + (1 - nu_X)*p_IM^(1 - mu_X))^(1/(1 - mu_X));

// The second note. The cost of utilisation, and that of changing the share of imports:
# Gamma_u = gamma_u1*(u - 1) + gamma_u2/2*(u - 1)^2;
@#for j in ["C", "I"]
# change_@{j} = im_@{j}/q_@{j}/(im_@{j}(-1)/q_@{j}(-1));
# kept_@{j} = 1 - gamma_IM@{j}/2*(change_@{j} - 1)^2;
# markup_@{j} = kept_@{j}/(kept_@{j} - gamma_IM@{j}*(change_@{j} - 1)*change_@{j});
@#endfor

[name='goods_market'] // (9)
y = s_H*h + h_X;
[name='consumption_good'] q_C = c; // (20)
[name='investment_good'] q_I = i + Gamma_u*k(-1)/g_z; // (21)
[name='public_good'] q_G = g; // (22)
[name='capital_services'] k_s = u*k(-1); // (23)
[name='profit_share'] // (32)
s_D = (p_H*h + s*p_Y*p_X*x - mc*(s_H*h + psi) - mc_X*s_X*x)/(p_Y*y);
[name='resources'] // (34)
p_Y*y = c + p_I*(i + Gamma_u*k(-1)/g_z) + p_H*g + s*p_Y*p_X*x
        - p_IM*(im_C*markup_C + im_I*markup_I + im_X);

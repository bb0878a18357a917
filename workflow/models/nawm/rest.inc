// The notes stop short of a closed model. This is the usual rest of one, in our own derivation.

# discount = beta*lambda(+1)/(lambda*g_z(+1));

// Households
[name='marginal_utility', ours='Log utility with external habit.']
lambda = 1/((1 + tau_C)*(c - kappa*c(-1)/g_z));
[name='euler', ours='The choice of domestic bonds.']
1 = discount*R/pi_C(+1);

# pace = g_z*i/i(-1);
# next_pace = g_z(+1)*i(+1)/i;
# installed = 1 - gamma_I/2*(pace - g_z_ss)^2;
[name='capital', ours='Changing the pace of investment is costly.']
k = (1 - delta)*k(-1)/g_z + installed*i;
[name='investment', ours='The choice of investment.']
p_I = Q*(installed - gamma_I*(pace - g_z_ss)*pace)
      + discount*Q(+1)*gamma_I*(next_pace - g_z_ss)*next_pace^2;
[name='value_of_capital', ours='Rent after tax, with an allowance for depreciation.']
Q = discount*((1 - delta)*Q(+1) + tau_K*delta*p_I(+1) + (1 - tau_K)*(r_K(+1)*u(+1)
    - p_I(+1)*(gamma_u1*(u(+1) - 1) + gamma_u2/2*(u(+1) - 1)^2)));
[name='utilisation', ours='The choice of utilisation.']
r_K = p_I*(gamma_u1 + gamma_u2*(u - 1));

// Final goods, and foreign demand. Changing the share of imports is costly.
@#for (j, good, total, cost) in [("C", "im_C", "q_C", "gamma_IMC"), ("I", "im_I", "q_I", "gamma_IMI"), ("X", "x", "y_star", "gamma_star")]
# shift_@{j} = @{good}/@{total}/(@{good}(-1)/@{total}(-1));
# net_@{j} = 1 - @{cost}/2*(shift_@{j} - 1)^2;
# margin_@{j} = net_@{j} - @{cost}*(shift_@{j} - 1)*shift_@{j};
@#endfor
@#for (j, price) in [("C", "1"), ("I", "p_I")]
[name='home_demand_@{j}', ours='CES demand for domestic goods.']
h_@{j} = nu_@{j}*(p_H/@{price})^(-mu_@{j})*q_@{j};
[name='import_demand_@{j}', ours='CES demand for imports, with costs of adjustment.']
im_@{j} = (1 - nu_@{j})*(p_IM/(@{price}*margin_@{j}))^(-mu_@{j})*q_@{j}/net_@{j};
[name='price_index_@{j}', ours='The CES price index.']
@{price}^(1 - mu_@{j}) = nu_@{j}*p_H^(1 - mu_@{j}) + (1 - nu_@{j})*(p_IM/margin_@{j})^(1 - mu_@{j});
@#endfor
[name='exports', ours='Foreign demand, with costs of adjustment.']
x = x_ss*(p_X/(p_X_ss*margin_X))^(-mu_star)*y_star/net_X;
[name='home_demand', ours='A sum.'] h = h_C + h_I + q_G;
[name='imports', ours='A sum.'] im = im_C + im_I + im_X;

// Calvo's scheme with indexation. Exports and imports are priced in the buyer's currency, and
// foreign inflation is at the target. pi_W is wage inflation less productivity growth.
[name='inflation_W', ours='A definition.'] pi_W = pi_C*w/w(-1);
[name='inflation_H', ours='A definition.'] pi_H = pi_C*p_H/p_H(-1);
[name='inflation_X', ours='A definition.'] pi_X = pibar*p_X/p_X(-1);
[name='inflation_IM', ours='A definition.'] pi_IM = pi_C*p_IM/p_IM(-1);

// Each with the inflation that it is indexed to, its cost, its revenue, and the cost's curvature.
@#define WAGES = ("W", "pi_C", "N^(1 + zeta)", "lambda*(1 - tau_N - tau_Wh)*w*N", "zeta")
@#define HOME = ("H", "pi_H", "lambda*mc*h", "lambda*p_H*h", "0")
@#define EXPORTS = ("X", "pi_X", "lambda*mc_X*x", "lambda*s*p_Y*p_X*x", "0")
@#define IMPORTS = ("IM", "pi_IM", "lambda*s*p_Y*cost_IM*p_IM_ss/phi_IM*im", "lambda*p_IM*im", "0")
@#for (j, index, cost, revenue, curvature) in [WAGES, HOME, EXPORTS, IMPORTS]
# theta_@{j} = phi_@{j}/(phi_@{j} - 1);
[name='indexation_@{j}', ours='Indexation to past inflation and the target.']
excess_@{j} = pi_@{j}/(@{index}(-1)^chi_@{j}*pibar^(1 - chi_@{j}));
[name='cost_@{j}', ours='Expected costs over the life of a contract.']
F_@{j} = @{cost} + beta*xi_@{j}*excess_@{j}(+1)^(theta_@{j}*(1 + @{curvature}))*F_@{j}(+1);
[name='revenue_@{j}', ours='Expected revenue over the life of a contract.']
G_@{j} = @{revenue} + beta*xi_@{j}*excess_@{j}(+1)^(theta_@{j} - 1)*G_@{j}(+1);
[name='reset_@{j}', ours='The best new price, relative to the average.']
new_@{j} = (phi_@{j}*F_@{j}/G_@{j})^(1/(1 + theta_@{j}*@{curvature}));
[name='average_@{j}', ours='The index of old and new contracts.']
1 = xi_@{j}*excess_@{j}^(theta_@{j} - 1) + (1 - xi_@{j})*new_@{j}^(1 - theta_@{j});
[name='dispersion_@{j}'] // The second note, (4), (12), (13) and (19)
s_@{j} = (1 - xi_@{j})*new_@{j}^(-theta_@{j}) + xi_@{j}*excess_@{j}^theta_@{j}*s_@{j}(-1);
@#endfor

// The foreign interest rate is constant. A foreign bond returns this in consumption goods:
# foreign_return = R_ss/pibar*s*p_Y/(s(-1)*p_Y(-1));
[name='interest_parity', ours='Interest parity, with a premium that falls with net foreign assets.']
1 = discount*R_ss/pibar*s(+1)*p_Y(+1)/(s*p_Y)*exp(premium - gamma_B*b/(4*p_Y*y));
[name='risk_premium', ours='An autoregressive shock.']
premium = rho_S*premium(-1) + eta_S;
[name='foreign_assets', ours='The balance of payments.']
b = foreign_return*b(-1)/g_z + s*p_Y*p_X*x - p_IM*im;

[name='policy_rule', ours='A rule in inflation and its change, and in output growth.']
log(R/R_ss) = phi_R*log(R(-1)/R_ss) + (1 - phi_R)*phi_pi*log(pi_C(-1)/pibar)
              + phi_dpi*diff(log(pi_C)) + phi_dy*diff(log(y)) + eta_R;

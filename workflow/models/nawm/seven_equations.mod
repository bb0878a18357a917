// The reduced steady-state model of the third note, (39) to (45), for any relative import price.
// Home biases, the fixed cost, public consumption and exports keep their calibrated values.
//   macroround.load("seven_equations.mod").with_parameters(p_IM=1.1).steady_state()

@#ifndef IMPORT_CONTENT
  @#define IMPORT_CONTENT = true
@#endif
@#ifndef ADJUST
  @#define ADJUST = "tau_K"
@#endif
@#ifndef MU_X
  @#define MU_X = 1.5
@#endif

var k c N p_I p_H p_X p_Y;
@#include "parameters.inc"
@#include "calibration.inc"
parameters p_IM;
p_IM = p_IM_ss;

model;
# Theta = g_z_ss*alpha/(1 - alpha)*(1 + tau_C)/(1 - tau_N - tau_Wh)*(1 - kappa/g_z_ss)
          *(1 + tau_Wf_ss)/gamma_u1*phi_W;
# i = (g_z_ss - 1 + delta)/g_z_ss*k;
# y = (k/g_z_ss)^alpha*N^(1 - alpha) - psi;
# h_C = nu_C*p_H^(-mu_C)*c;
# h_X = nu_X_ss*(p_H/p_X*phi_X/phi_H)^(-mu_X)*x_ss;
# im_X = (1 - nu_X_ss)*(p_IM/p_X*phi_X)^(-mu_X)*x_ss;
# home_I = 1 - (1 - nu_I)*(p_IM/p_I)^(1 - mu_I);

[name='labour_market'] Theta*N^zeta*c*N/(k*p_I) = 1;
[name='capital_market'] alpha = (k/(g_z_ss*N))^(1 - alpha)*gamma_u1*phi_H*p_I/p_H;
[name='goods_market']
i^(1 - 1/mu_I)*home_I = nu_I^(1/mu_I)*(y - h_X - h_C - g_ss)^(1 - 1/mu_I);
[name='investment_price'] p_H/p_I = (home_I/nu_I)^(1/(1 - mu_I));
[name='domestic_price'] p_H = ((1 - (1 - nu_C)*p_IM^(1 - mu_C))/nu_C)^(1/(1 - mu_C));
[name='export_price']
p_X = phi_X*(nu_X_ss*(p_H/phi_H)^(1 - mu_X) + (1 - nu_X_ss)*p_IM^(1 - mu_X))^(1/(1 - mu_X));
[name='output_price']
p_Y = (p_H*(h_C + nu_I*(p_H/p_I)^(-mu_I)*i + g_ss) + p_X*x_ss - p_IM*im_X)/y;
end;

// A rough guess, so that it is these equations that give the answer.
initval;
k = 1.05*k_ss; c = 0.95*c_ss; N = N_ss; p_I = 1; p_H = 1; p_X = 1; p_Y = 1;
end;

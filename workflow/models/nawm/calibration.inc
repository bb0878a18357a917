// From Coenen, Karadi, Schmidt and Warne (2018), "The New Area-Wide Model II": its calibration,
// and the posterior mode of the model of 2008 as it lists it.
s_I = 0.21; s_G = 0.215; s_IMC = 0.085; s_IMI = 0.045; s_IMX = 0.03;
beta = 0.998; g_z_ss = 1.015^0.25; zeta = 2;
phi_W = 1.3; phi_H = 1.35; phi_X = 1.35; phi_IM = 1.35;
tau_C = 0.183; tau_N = 0.122; tau_Wh = 0.118; tau_Wf_ss = 0.219;
kappa = 0.56; mu_C = 1.94; mu_I = 1.6; mu_star = 1.03;
xi_W = 0.76; chi_W = 0.63; xi_H = 0.92; chi_H = 0.42;
xi_X = 0.77; chi_X = 0.49; xi_IM = 0.53; chi_IM = 0.48;
gamma_I = 5.17; gamma_IMC = 5.6; gamma_IMI = 0.4; gamma_star = 2.42;
phi_R = 0.86; phi_pi = 1.9; phi_dpi = 0.18; phi_dy = 0.15;

// Ours.
mu_X = @{MU_X}; p_IM_ss = 1; pibar = 1.02^0.25;
gamma_B = 0.01; gamma_u2 = 1; rho_S = 0.9; rho_gz = 0.8;

// Note 3 in closed form. Trade is balanced and profits are zero, so capital earns alpha of output.
@#if ADJUST == "tau_K"
alpha = 0.36; delta = 0.025;
gamma_u1 = alpha*(g_z_ss - 1 + delta)/s_I;
tau_K = (gamma_u1 - (g_z_ss/beta - 1 + delta))/(gamma_u1 - delta);
@#elseif ADJUST == "alpha"
tau_K = 0.3; delta = 0.025;
gamma_u1 = (g_z_ss/beta - 1 + delta - tau_K*delta)/(1 - tau_K);
alpha = s_I*gamma_u1/(g_z_ss - 1 + delta);
@#elseif ADJUST == "delta"
tau_K = 0.3; alpha = 0.36;
delta = (s_I*(g_z_ss/beta - 1)/(1 - tau_K) - alpha*(g_z_ss - 1))/(alpha - s_I);
gamma_u1 = alpha*(g_z_ss - 1 + delta)/s_I;
@#else
  @#error "ADJUST must be tau_K, alpha or delta."
@#endif

s_C = 1 - s_I - s_G;
s_X_ss = s_IMC + s_IMI + s_IMX;
// The share of imports in the cost of each good.
@#if IMPORT_CONTENT
m_C = s_IMC/s_C;
m_I = s_IMI/s_I;
m_X = phi_X*s_IMX/s_X_ss;
@#else
m_C = s_IMC/s_C*s_X_ss/(s_IMC + s_IMI);
m_I = s_IMI/s_I*s_X_ss/(s_IMC + s_IMI);
m_X = 0;
@#endif

// Home biases and relative prices, (32) to (36)
nu_C = 1 - m_C*p_IM_ss^(mu_C - 1);
p_H_ss = ((1 - m_C)/nu_C)^(1/(1 - mu_C));
mc_ss = p_H_ss/phi_H;
nu_I = (1 - m_I)/(1 - m_I + m_I*(p_H_ss/p_IM_ss)^(1 - mu_I));
nu_X_ss = (1 - m_X)/(1 - m_X + m_X*(mc_ss/p_IM_ss)^(1 - mu_X));
p_I_ss = (nu_I*p_H_ss^(1 - mu_I) + (1 - nu_I)*p_IM_ss^(1 - mu_I))^(1/(1 - mu_I));
p_X_ss = phi_X*(nu_X_ss*mc_ss^(1 - mu_X) + (1 - nu_X_ss)*p_IM_ss^(1 - mu_X))^(1/(1 - mu_X));
// (37)
p_Y_ss = 1/(((1 - m_C)*s_C + (1 - m_I)*s_I + s_G)/p_H_ss + (1 - m_X)*s_X_ss/(phi_X*mc_ss));

// (40), (39) and (46)
k_to_N = g_z_ss*(alpha*mc_ss/(gamma_u1*p_I_ss))^(1/(1 - alpha));
w_ss = (1 - alpha)*mc_ss*(k_to_N/g_z_ss)^alpha/(1 + tau_Wf_ss);
N_ss = ((1 - alpha)*(1 - tau_N - tau_Wh)
        /((1 + tau_Wf_ss)*(1 + tau_C)*(1 - kappa/g_z_ss)*phi_W*s_C))^(1/(1 + zeta));
y_ss = mc_ss*(k_to_N/g_z_ss)^alpha*N_ss/p_Y_ss;
psi = y_ss*(p_Y_ss/mc_ss - 1);

k_ss = k_to_N*N_ss;
c_ss = s_C*p_Y_ss*y_ss;
i_ss = s_I*p_Y_ss*y_ss/p_I_ss;
g_ss = s_G*p_Y_ss*y_ss/p_H_ss;
x_ss = s_X_ss*p_Y_ss*y_ss/p_X_ss;
R_ss = g_z_ss*pibar/beta;

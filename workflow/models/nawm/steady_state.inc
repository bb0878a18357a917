initval;
eps = 1; nu_X = nu_X_ss; tau_Wf = tau_Wf_ss; g = g_ss; y_star = 1; cost_IM = 1;

y = y_ss; c = c_ss; i = i_ss; x = x_ss; N = N_ss; k = k_ss; k_s = k_ss; u = 1; g_z = g_z_ss;
w = w_ss; mc = mc_ss; mc_X = p_X_ss/phi_X;
p_H = p_H_ss; p_I = p_I_ss; p_Y = p_Y_ss; p_IM = p_IM_ss; p_X = p_X_ss; s = 1/p_Y_ss;
r_K = gamma_u1*p_I; Q = p_I; lambda = 1/((1 + tau_C)*(1 - kappa/g_z)*c);
q_C = c; q_I = i; q_G = g;
h_C = (1 - m_C)*c/p_H; h_I = (1 - m_I)*p_I*i/p_H; h_X = (1 - m_X)*mc_X*x/mc; h = h_C + h_I + g;
im_C = m_C*c/p_IM; im_I = m_I*p_I*i/p_IM; im_X = m_X*mc_X*x/p_IM; im = im_C + im_I + im_X;
@#if IMPORT_CONTENT
x_made = x;
@#endif
pi_C = pibar; R = R_ss;
G_W = lambda*(1 - tau_N - tau_Wh)*w*N/(1 - beta*xi_W);
G_H = lambda*p_H*h/(1 - beta*xi_H);
G_X = lambda*p_X*x/(1 - beta*xi_X);
G_IM = lambda*p_IM*im/(1 - beta*xi_IM);
@#for j in ["W", "H", "X", "IM"]
pi_@{j} = pibar; excess_@{j} = 1; new_@{j} = 1; s_@{j} = 1; F_@{j} = G_@{j}/phi_@{j};
@#endfor
end;

parameters
  s_I s_G s_IMC s_IMI s_IMX s_C s_X_ss m_C m_I m_X
  beta zeta kappa alpha delta psi g_z_ss pibar
  phi_W phi_H phi_X phi_IM
  tau_C tau_N tau_Wh tau_Wf_ss tau_K
  mu_C mu_I mu_X mu_star nu_C nu_I nu_X_ss
  xi_W chi_W xi_H chi_H xi_X chi_X xi_IM chi_IM
  gamma_I gamma_IMC gamma_IMI gamma_star gamma_B gamma_u1 gamma_u2
  phi_R phi_pi phi_dpi phi_dy rho_S rho_gz
  p_IM_ss p_H_ss p_I_ss p_X_ss p_Y_ss mc_ss w_ss R_ss
  k_to_N N_ss y_ss k_ss c_ss i_ss g_ss x_ss;

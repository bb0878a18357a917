varobs y c inv e w pi r;

observation_trends;
@#if EMPLOYMENT_TREND
e (trend_e);
y (trend + trend_e);
c (trend + trend_e);
inv (trend + trend_e);
@#else
y (trend);
c (trend);
inv (trend);
@#endif
w (trend);
end;

// Section 6.4. Its "inverse gamma, s, 2 degrees of freedom" has the mean sqrt(s*3.14.../2).
estimated_params;
@#for x in SHOCKS
  @#if x == "pibar"
sd_@{x}, inv_gamma_pdf, sqrt(0.05*acos(0)), inf;
  @#else
sd_@{x}, inv_gamma_pdf, sqrt(0.25*acos(0)), inf;
  @#endif
@#endfor
@#for x in ["a", "b", "g", "l", "i"]
rho_@{x}, beta_pdf, 0.85, 0.1;
@#endfor
@#if PRICES > 0
rho_p, beta_pdf, 0.85, 0.1;
@#endif
@#if WAGES > 0
rho_w, beta_pdf, 0.85, 0.1;
@#endif
adj, normal_pdf, 4, 1.5;
sig_c, normal_pdf, 1, 0.375;
hab, beta_pdf, 0.7, 0.1;
sig_l, normal_pdf, 2, 0.75;
xi_e, beta_pdf, 0.5, 0.1;
@#if WAGES == 0
xi_w, beta_pdf, 0.75, 0.05;
@#endif
@#if PRICES == 0
xi_p, beta_pdf, 0.75, 0.05;
@#endif
@#if WAGES != 1
gam_w, beta_pdf, 0.5, 0.25;
@#endif
@#if PRICES != 1
gam_p, beta_pdf, 0.5, 0.25;
@#endif
cz, beta_pdf, 0.5, 0.25;
@#if !ZERO_PROFIT
phi, normal_pdf, 1.25, 0.125;
@#endif
@#if SPECIFIC || ZERO_PROFIT || KIMBALL
lam_p, beta_pdf, 0.25, 0.15;
@#endif
@#if WAGES > 0
lam_w, beta_pdf, 0.25, 0.15;
@#endif
@#if KIMBALL
curv, beta_pdf, 0.85, 0.1;
@#endif
@#if EMPLOYMENT_TREND
trend, normal_pdf, 0.3, 0.1;
trend_e, normal_pdf, 0.15, 0.1;
@#else
trend, normal_pdf, 0.4, 0.025;
@#endif
r_pi, normal_pdf, 1.5, 0.1;
r_dpi, normal_pdf, 0.3, 0.1;
rho_r, beta_pdf, 0.75, 0.05;
r_y, beta_pdf, 0.125, 0.05;
r_dy, beta_pdf, 0.0625, 0.05;
end;

// The paper does not bound the inverse elasticity, which has no meaning below zero.
estimated_params_bounds;
sig_l, 0, 100;
end;

estimated_params_init(use_calibration);
end;

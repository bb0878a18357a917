// Section 6.3.
beta = 0.99; tau = 0.025; alpha = 0.24; c_y = 0.65; i_y = 0.17;

// For variants that do not estimate them. The paper gives no wage mark-up for Calvo's scheme.
lam_w = 0.5; lam_p = 0.5; curv = 0.986; xi_p = 0.891; xi_w = 0.712; rho_p = 0.934; rho_w = 0.955;
trend_e = 0.15;

// The posterior mode of the nearest variant in section 6.4.
@#if PRICES == 0
sd_a = 0.654; sd_pibar = 0.109; sd_b = 0.194; sd_g = 0.346; sd_l = 1.846; sd_i = 0.228;
sd_r = 0.142; sd_q = 0.564; sd_p = 0.207; sd_w = 0.249; rho_a = 0.991; rho_b = 0.89;
rho_g = 0.994; rho_l = 0.979; rho_i = 0.995; adj = 5.501; sig_c = 2.254; hab = 0.483;
sig_l = 1.323; xi_e = 0.654; xi_w = 0.712; xi_p = 0.891; gam_w = 0.389; gam_p = 0.178; cz = 0.815;
trend = 0.331; r_pi = 1.51; r_dpi = 0.101; rho_r = 0.901; r_y = 0.069; r_dy = 0.127;
  @#define FIXED_COST = 1.715
@#elseif KIMBALL
sd_a = 0.65; sd_pibar = 0.13; sd_b = 0.144; sd_g = 0.347; sd_l = 0.286; sd_i = 0.25; sd_r = 0.13;
sd_q = 0.538; sd_p = 0.178; sd_w = 0.437; rho_a = 0.981; rho_b = 0.917; rho_g = 0.994;
rho_l = 0.892; rho_i = 0.996; rho_p = 0.539; rho_w = 0.956; adj = 6.327; sig_c = 2.111;
hab = 0.356; sig_l = 1.124; xi_e = 0.643; gam_w = 0.562; gam_p = 0.121; cz = 0.812; lam_p = 0.489;
lam_w = 0.288; curv = 0.986; trend = 0.399; r_pi = 1.535; r_dpi = 0.175; rho_r = 0.866;
r_y = 0.115; r_dy = 0.117;
  @#define FIXED_COST = 1.489
@#elseif !SPECIFIC
sd_a = 0.622; sd_pibar = 0.104; sd_b = 0.162; sd_g = 0.346; sd_l = 0.324; sd_i = 0.205;
sd_r = 0.158; sd_q = 0.557; sd_p = 0.229; sd_w = 0.454; rho_a = 0.983; rho_b = 0.907;
rho_g = 0.99; rho_l = 0.904; rho_i = 0.993; rho_p = 0.934; rho_w = 0.955; adj = 6.543;
sig_c = 2.085; hab = 0.34; sig_l = 0.495; xi_e = 0.645; gam_w = 0.461; gam_p = 0.273; cz = 0.825;
lam_w = 0.206; trend = 0.394; r_pi = 1.562; r_dpi = 0.197; rho_r = 0.869; r_y = 0.094;
r_dy = 0.185;
  @#define FIXED_COST = 1.573
@#else
sd_a = 0.655; sd_pibar = 0.129; sd_b = 0.138; sd_g = 0.347; sd_l = 0.284; sd_i = 0.254;
sd_r = 0.131; sd_q = 0.537; sd_p = 0.225; sd_w = 0.441; rho_a = 0.979; rho_b = 0.922;
rho_g = 0.992; rho_l = 0.882; rho_i = 0.997; rho_p = 0.979; rho_w = 0.959; adj = 6.261;
sig_c = 2.083; hab = 0.348; sig_l = 0.892; xi_e = 0.65; gam_w = 0.463; gam_p = 0.093; cz = 0.834;
lam_p = 0.004; lam_w = 0.28; trend = 0.398; r_pi = 1.536; r_dpi = 0.172; rho_r = 0.868;
r_y = 0.114; r_dy = 0.114;
  @#define FIXED_COST = 1.515
@#endif
@#if !ZERO_PROFIT
phi = @{FIXED_COST};
@#endif

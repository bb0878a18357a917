// A synthetic New Keynesian monetary union, made to test solvers: 80 equations a country and 6
// common ones, with CES production, capital, trade between all pairs, lags to 4 and leads of 1.
//   COUNTRIES  how many
//   BACKWARD   1 replaces each lead by the mean of the steady state and last period's value
//   FLOORED    if defined, keeps the gross interest rate at 1 or more
//   FASTEST    if defined, gives Dynare its fastest model options
@#ifndef COUNTRIES
  @#define COUNTRIES = 1
@#endif
@#ifndef BACKWARD
  @#define BACKWARD = 0
@#endif

@#define countries = 1:COUNTRIES
@#define whole = sum([1/(i + 1) for i in countries])
@#define size(country) = 1/(country + 1)/whole
@#define weight(partner, home) = 0.5/(partner + 1)/(whole - 1/(home + 1))
@#define outside = 1 - 0.5*sign(COUNTRIES - 1)
// The expectation of a variable of one country, or with "" of a common one.
@#if BACKWARD
  @#define E(x, of) = "(0.5*steady_state(" + x + (string) of + ") + 0.5*" + x + (string) of + "(-1))"
@#else
  @#define E(x, of) = x + (string) of + "(+1)"
@#endif

parameters scale rental alpha profit_tax;
scale = 1; // of the shocks
rental = 1/0.99 - 0.975;
alpha = 8*rental/(8*rental + 0.6);
profit_tax = 0.02 + 2.4*(1/0.99 - 1);

@#for j in countries
var
@#for v in ["a", "g", "zc", "zi", "zp", "zw", "zx", "prem", "rl", "rr", "lam", "sdf", "co", "cr", \\
    "c", "tq", "gi", "inv", "sadj", "k", "u", "au", "ks", "ne", "n", "emp", "hrs", "mpl", \\
    "mpk", "mc", "rk", "pi", "mrs", "piw", "w", "p", "pcx", "pm", "px", "pc", "pic", "sk", \\
    "dd", "mst", "m", "wdr", "xst", "x", "y", "tb", "nfa", "wb", "tax", "td", "ti", "prof", \\
    "tf", "tr", "yd", "rev", "gint", "gexp", "dfc", "b", "ypot", "gap", "lr", "hw", "pl", \\
    "cpi", "yn", "inf4", "gy4", "ur", "ulc", "lprod", "dfy", "by", "cay", "wlth"]
  @{v}_@{j}
@#endfor
;
varexo ea_@{j} eg_@{j} ec_@{j} ei_@{j} ep_@{j} ew_@{j} ex_@{j};
parameters habit_@{j} phi_@{j} rho_@{j} kappa_@{j};
@#define kind = mod(j - 1, 5)
habit_@{j} = @{0.7 + 0.02*kind};
phi_@{j} = @{4 + 0.5*kind};
rho_@{j} = @{-0.5 - 0.1*kind};
kappa_@{j} = @{0.02 + 0.003*kind};
@#endfor
var piu gapu rs r s wd;
varexo er ewd;

@#ifdef FASTEST
model(block, bytecode);
@#else
model;
@#endif
@#for j in countries
a_@{j} = exp(0.9*log(a_@{j}(-1)) + ea_@{j});
g_@{j} = 0.2*exp(0.9*log(g_@{j}(-1)/0.2) + eg_@{j});
zc_@{j} = exp(0.7*log(zc_@{j}(-1)) + ec_@{j});
zi_@{j} = exp(0.7*log(zi_@{j}(-1)) + ei_@{j});
zp_@{j} = exp(0.5*log(zp_@{j}(-1)) + ep_@{j});
zw_@{j} = exp(0.5*log(zw_@{j}(-1)) + ew_@{j});
zx_@{j} = exp(0.8*log(zx_@{j}(-1)) + ex_@{j});
prem_@{j} = exp(-0.002*nfa_@{j}(-1));
rl_@{j} = r*prem_@{j};
rr_@{j} = rl_@{j}/@{E("pic_", j)};
lam_@{j} = 0.99*@{E("lam_", j)}*rr_@{j};
sdf_@{j} = 0.99*@{E("lam_", j)}/lam_@{j};
co_@{j} = habit_@{j}*co_@{j}(-1) + (1-habit_@{j})*0.6*zc_@{j}/lam_@{j};
cr_@{j} = 0.6*(yd_@{j}/0.48)^0.5*(cr_@{j}(-1)/0.6)^0.5;
c_@{j} = 0.75*co_@{j} + 0.25*cr_@{j};
tq_@{j} = sdf_@{j}*(@{E("rk_", j)}*@{E("u_", j)} - @{E("au_", j)} + 0.975*@{E("tq_", j)});
gi_@{j} = exp(log(tq_@{j}*zi_@{j})/phi_@{j} + sdf_@{j}*log(@{E("gi_", j)}));
inv_@{j} = gi_@{j}*inv_@{j}(-1);
sadj_@{j} = phi_@{j}/2*(gi_@{j}-1)^2;
k_@{j} = 0.975*k_@{j}(-1) + zi_@{j}*inv_@{j}*(1-sadj_@{j});
u_@{j} = (rk_@{j}/rental)^0.2;
au_@{j} = rental*(u_@{j}^6-1)/6;
ks_@{j} = u_@{j}*k_@{j}(-1);
ne_@{j} = ((y_@{j}^rho_@{j} - alpha*(ks_@{j}/8)^rho_@{j})/(1-alpha))^(1/rho_@{j});
n_@{j} = ne_@{j}/a_@{j};
emp_@{j} = exp((log(emp_@{j}(-1)) + 0.99*log(@{E("emp_", j)}) + 0.2*log(n_@{j}))/2.19);
hrs_@{j} = n_@{j}/emp_@{j};
mpl_@{j} = 0.6*a_@{j}*(y_@{j}/ne_@{j})^(1-rho_@{j});
mpk_@{j} = rental*(8*y_@{j}/ks_@{j})^(1-rho_@{j});
mc_@{j} = w_@{j}*hrs_@{j}^0.1/mpl_@{j};
rk_@{j} = mc_@{j}*mpk_@{j};
pi_@{j} = exp(0.3*log(pi_@{j}(-1)) + 0.69*sdf_@{j}/0.99*log(@{E("pi_", j)}) + kappa_@{j}*(mc_@{j}*zp_@{j}-1));
mrs_@{j} = 0.6*n_@{j}^1.5/lam_@{j}*pc_@{j};
piw_@{j} = exp(0.25*log(pic_@{j}(-1)) + 0.7*log(@{E("piw_", j)}) + 0.01*(mrs_@{j}*zw_@{j}/w_@{j}-1));
w_@{j} = w_@{j}(-1)*piw_@{j}/pi_@{j};
p_@{j} = p_@{j}(-1)^0.99*pi_@{j}/piu;
pcx_@{j} = s^@{outside}
@#for i in countries when i != j
    *(px_@{i}*p_@{i})^@{weight(i, j)}
@#endfor
;
pm_@{j} = pm_@{j}(-1)^0.6*(pcx_@{j}/p_@{j})^0.4;
px_@{j} = px_@{j}(-1)^0.3*@{E("px_", j)}^0.3*(pcx_@{j}/p_@{j})^0.1;
pc_@{j} = (0.8 + 0.2*pm_@{j}^(-0.5))^(-2);
pic_@{j} = pi_@{j}*pc_@{j}/pc_@{j}(-1);
sk_@{j} = 0.5*sk_@{j}(-1) + 0.05*(@{E("y_", j)} - y_@{j}(-1));
dd_@{j} = c_@{j} + inv_@{j} + g_@{j} + sk_@{j} + au_@{j}*k_@{j}(-1);
mst_@{j} = 0.3*dd_@{j}*(pm_@{j}/pc_@{j})^(-0.9)*(x_@{j}/0.3)^0.3;
m_@{j} = m_@{j}(-1)*exp(0.5*log(mst_@{j}/mst_@{j}(-1)) + 0.3*log(mst_@{j}(-1)/m_@{j}(-1)));
wdr_@{j} = @{outside}*wd
@#for i in countries when i != j
    + @{weight(i, j)}/0.3*m_@{i}
@#endfor
;
xst_@{j} = 0.3*wdr_@{j}*zx_@{j}*(px_@{j}*p_@{j}/pcx_@{j})^(-1.1);
x_@{j} = x_@{j}(-1)*exp(0.6*log(xst_@{j}/xst_@{j}(-1)) + 0.1*log(x_@{j}(-1)/x_@{j}(-2)) + 0.3*log(xst_@{j}(-1)/x_@{j}(-1)));
y_@{j} = dd_@{j} + x_@{j} - m_@{j};
tb_@{j} = px_@{j}*x_@{j} - pm_@{j}*m_@{j};
nfa_@{j} = 0.98*rl_@{j}(-1)/pi_@{j}*nfa_@{j}(-1) + tb_@{j};
wb_@{j} = w_@{j}*n_@{j};
tax_@{j} = 0.8*tax_@{j}(-1) + 0.2*(0.3 + 0.08*(b_@{j}(-1)/y_@{j} - 2.4));
td_@{j} = tax_@{j}*wb_@{j};
ti_@{j} = 0.1*pc_@{j}*c_@{j};
prof_@{j} = y_@{j} - wb_@{j};
tf_@{j} = profit_tax/0.4*prof_@{j};
tr_@{j} = 0.06*emp_@{j}^(-1);
yd_@{j} = (wb_@{j} - td_@{j} + tr_@{j})/pc_@{j};
rev_@{j} = td_@{j} + ti_@{j} + tf_@{j};
gint_@{j} = (rl_@{j}(-1)-1)*b_@{j}(-1)/pi_@{j};
gexp_@{j} = g_@{j} + tr_@{j} + gint_@{j};
dfc_@{j} = gexp_@{j} - rev_@{j};
b_@{j} = b_@{j}(-1)/pi_@{j} + dfc_@{j};
ypot_@{j} = (alpha*(k_@{j}(-1)/8)^rho_@{j} + (1-alpha)*a_@{j}^rho_@{j})^(1/rho_@{j});
gap_@{j} = y_@{j}/ypot_@{j};
lr_@{j} = rl_@{j}^0.05*@{E("lr_", j)}^0.95;
hw_@{j} = yd_@{j} + 0.95*sdf_@{j}/0.99*@{E("hw_", j)};
pl_@{j} = pl_@{j}(-1)*pi_@{j};
cpi_@{j} = pl_@{j}*pc_@{j};
yn_@{j} = pl_@{j}*y_@{j};
inf4_@{j} = 100*(pic_@{j}*pic_@{j}(-1)*pic_@{j}(-2)*pic_@{j}(-3) - 1);
gy4_@{j} = 100*(y_@{j}/y_@{j}(-4) - 1);
ur_@{j} = 100*(1 - 0.92*emp_@{j});
ulc_@{j} = pl_@{j}*wb_@{j}/y_@{j};
lprod_@{j} = y_@{j}/emp_@{j};
dfy_@{j} = 100*dfc_@{j}/y_@{j};
by_@{j} = 25*b_@{j}/y_@{j};
cay_@{j} = 100*(nfa_@{j} - nfa_@{j}(-1)/pi_@{j})/y_@{j};
wlth_@{j} = hw_@{j} + tq_@{j}*k_@{j} + b_@{j} + nfa_@{j};
@#endfor

piu = 1
@#for j in countries
    *pi_@{j}^@{size(j)}
@#endfor
;
gapu = 0
@#for j in countries
    + @{size(j)}*gap_@{j}
@#endfor
;
rs = rs(-1)^0.8*(piu^1.5*gapu^0.125/0.99)^0.2*exp(er);
@#ifdef FLOORED
r = max(1, rs);
@#else
r = rs;
@#endif
s = @{E("s", "")}^0.95*@{E("piu", "")}/(0.99*r);
wd = exp(0.9*log(wd(-1)) + ewd);
end;

initval;
piu = 1; gapu = 1; rs = 1/0.99; r = 1/0.99; s = 1; wd = 1;
@#for j in countries
@#for v in ["a", "zc", "zi", "zp", "zw", "zx", "prem", "lam", "tq", "gi", "u", "ne", "n", "emp", \\
    "hrs", "mc", "pi", "piw", "p", "pcx", "pm", "px", "pc", "pic", "dd", "wdr", "y", "pl"]
@{v}_@{j} = 1;
@#endfor
g_@{j} = 0.2;
inv_@{j} = 0.2;
@#for v in ["rl", "rr", "lr"]
@{v}_@{j} = 1/0.99;
@#endfor
sdf_@{j} = 0.99;
@#for v in ["co", "cr", "c", "mpl", "mrs", "w", "wb"]
@{v}_@{j} = 0.6;
@#endfor
k_@{j} = 8;
ks_@{j} = 8;
mpk_@{j} = rental;
rk_@{j} = rental;
@#for v in ["mst", "m", "xst", "x", "tax"]
@{v}_@{j} = 0.3;
@#endfor
td_@{j} = 0.18;
ti_@{j} = 0.06;
tr_@{j} = 0.06;
prof_@{j} = 0.4;
tf_@{j} = profit_tax;
yd_@{j} = 0.48;
b_@{j} = 2.4;
hw_@{j} = 9.6;
rev_@{j} = td_@{j} + ti_@{j} + tf_@{j};
gint_@{j} = (rl_@{j}-1)*b_@{j}/pi_@{j};
gexp_@{j} = g_@{j} + tr_@{j} + gint_@{j};
dfc_@{j} = gexp_@{j} - rev_@{j};
ypot_@{j} = (alpha*(k_@{j}/8)^rho_@{j} + (1-alpha)*a_@{j}^rho_@{j})^(1/rho_@{j});
gap_@{j} = y_@{j}/ypot_@{j};
cpi_@{j} = pl_@{j}*pc_@{j};
yn_@{j} = pl_@{j}*y_@{j};
inf4_@{j} = 100*(pic_@{j}*pic_@{j}*pic_@{j}*pic_@{j} - 1);
gy4_@{j} = 100*(y_@{j}/y_@{j} - 1);
ur_@{j} = 100*(1 - 0.92*emp_@{j});
ulc_@{j} = pl_@{j}*wb_@{j}/y_@{j};
lprod_@{j} = y_@{j}/emp_@{j};
dfy_@{j} = 100*dfc_@{j}/y_@{j};
by_@{j} = 25*b_@{j}/y_@{j};
cay_@{j} = 100*(nfa_@{j} - nfa_@{j}/pi_@{j})/y_@{j};
wlth_@{j} = hw_@{j} + tq_@{j}*k_@{j} + b_@{j} + nfa_@{j};
@#endfor
end;

shocks;
var eg_1; periods 1; values (0.1*scale);
var ea_1; periods 5; values (-0.02*scale);
var er; periods 1; values (0.00125*scale);
var ewd; periods 1; values (-0.05*scale);
end;

var
  y (long_name='Output') c (long_name='Private consumption') i (long_name='Investment')
  x (long_name='Exports') im (long_name='Imports') N (long_name='Hours')
  k (long_name='Capital at the end of the quarter') k_s (long_name='Capital services')
  u (long_name='Utilisation') g_z (long_name='Growth factor of productivity')
  q_C q_I q_G h h_C h_I h_X im_C im_I
  im_X (long_name='Imports for exports')
@#if IMPORT_CONTENT
  x_made (long_name='Exports as produced')
@#endif
  w (long_name='Real wage') r_K Q lambda
  mc (long_name='Marginal cost') mc_X (long_name='Marginal cost of exports')
  p_H p_I p_Y p_IM
  p_X (long_name='Export price, relative to foreign prices')
  s (long_name='Real exchange rate; a rise is a depreciation')
  s_D (long_name='Profit share')
  pi_C (long_name='Consumer price inflation', units='factor a quarter')
  R (long_name='Short-term interest rate', units='factor a quarter')
  b (long_name='Net foreign assets') premium;

// For each Calvo scheme: inflation beyond indexation, the new price, its two sums, and dispersion.
@#for j in ["W", "H", "X", "IM"]
var pi_@{j} excess_@{j} new_@{j} F_@{j} G_@{j} s_@{j};
@#endfor

varexo
  eps (long_name='Transitory technology')
  nu_X (long_name='Home bias of exports')
  tau_Wf (long_name='Employers contribution rate')
  g (long_name='Public consumption')
  y_star (long_name='Foreign demand')
  cost_IM (long_name='Costs of foreign exporters')
  eta_R (long_name='Monetary policy shock')
  eta_S (long_name='Shock to the external risk premium')
  eta_gz (long_name='Shock to productivity growth');

@#include "parameters.inc"

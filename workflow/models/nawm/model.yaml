format: 1
frequency: quarterly
steady_state: true
label: >-
  The baseline is the calibrated steady state, not a forecast. The notes give the supply block; the
  rest of the model is ours. The areas are one economy in four versions.

areas:
  EA_NO_CONTENT: {define: {IMPORT_CONTENT: false}}
  EA_LOW_MU: {define: {MU_X: 0.5}}
  EA_HIGH_MU: {define: {MU_X: 3}}

assumptions: {eps: hold, nu_X: hold, tau_Wf: hold, g: hold, y_star: hold, cost_IM: hold,
              eta_R: hold, eta_S: hold, eta_gz: hold}

options:
  data_shares:
    label: >-
      The baseline is the steady state, not a forecast, and its shares of GDP are means over the
      round's sample. The notes give the supply block; the rest of the model is ours. The areas are
      one economy in four versions.
    calibration:
      s_I: mean(INVESTMENT)
      s_G: mean(PUBLIC)
      # The uses of imports keep their published proportions.
      s_IMC: 0.085/0.16*mean(IMPORTS)
      s_IMI: 0.045/0.16*mean(IMPORTS)
      s_IMX: 0.03/0.16*mean(IMPORTS)
  adjust_alpha:
    define: {ADJUST: '"alpha"'}
  adjust_delta:
    define: {ADJUST: '"delta"'}
  loglinear:
    define: {LOGLINEAR: true}

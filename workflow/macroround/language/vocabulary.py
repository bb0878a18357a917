"""Dynare's commands and blocks, sorted by what becomes of them here."""

import re


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


PATH_COMMANDS = _words("simul perfect_foresight_setup perfect_foresight_solver")
STOCHASTIC_COMMANDS = _words("stoch_simul")

# They compute or print something, and leave the model as it is.
COMPUTING_COMMANDS = (
    PATH_COMMANDS
    | STOCHASTIC_COMMANDS
    | _words("""
    bvar_density bvar_forecast calib_smoother check collect_latex_files compilation_setup
    conditional_forecast dsample dynare_sensitivity dynasave dynatype estimation extended_path
    forecast identification initial_condition_decomposition method_of_moments model_comparison
    model_diagnostics model_info osr_params periods plot_conditional_forecast
    plot_shock_decomposition print_bytecode_dynamic_model print_bytecode_static_model
    realtime_shock_decomposition resid rplot save_params_and_steady_state sbvar set_dynare_seed
    set_time shock_decomposition squeeze_shock_decomposition unit_root_vars
    write_latex_definitions write_latex_dynamic_model write_latex_original_model
    write_latex_parameter_table write_latex_prior_table write_latex_static_model
    write_latex_steady_state_model
    """)
)
COMPUTING_BLOCKS = _words("""
    conditional_forecast_paths epilogue irf_calibration matched_moments moment_calibration
    optim_weights osr_params_bounds shock_groups svar_identification
    """)

# Commands that put their own results in the place of the file's parameters.
RECALIBRATING_COMMANDS = _words("estimation method_of_moments")

# They change the model or its experiment in a way that is not supported.
UNSUPPORTED = _words("""
    change_type deterministic_trends discretionary_policy evaluate_planner_objective
    external_function filter_initial_state heteroskedastic_shocks histval_file homotopy_setup
    initval_file load_params_and_steady_state log_trend_var markov_switching model_options
    model_remove model_replace occbin_constraints occbin_setup occbin_solver osr pac_model
    perfect_foresight_with_expectation_errors_setup
    perfect_foresight_with_expectation_errors_solver planner_objective ramsey_constraints
    ramsey_model ramsey_policy smoother2histval trend_component_model trend_var
    var_expectation_model var_model var_remove varexobs
    """)

# Options of the solving commands that would change their answer.
UNSUPPORTED_OPTIONS = _words("""
    datafile linear_approximation loglinear relative_irf partial_information qz_criterium
    """)

UNSUPPORTED_ESTIMATION_OPTIONS = _words("""
    dsge_var endogenous_prior heteroskedastic_filter noconstant qz_criterium
    """)

MODEL_OPTIONS = _words("""
    linear block bytecode use_dll cutoff mfs no_static balanced_growth_test_tol
    parallel_local_files linear_decomposition
    """)

PRIOR_SHAPES = _words("""
    beta_pdf gamma_pdf normal_pdf uniform_pdf inv_gamma_pdf inv_gamma1_pdf inv_gamma2_pdf
    weibull_pdf
    """)

# MATLAB that writes to Dynare's own state, or may do so.
MATLAB_THAT_INTERFERES = re.compile(
    r"""\b(?:set_param_value|eval|evalin|assignin|run)\s*\(
      | ^\s*load\b
      | \b(?:M_\.(?:params|Sigma_e|Correlation_matrix|det_shocks|endo_histval|exo_histval)
           | oo_\.(?:exo_simul|endo_simul|steady_state|exo_steady_state)
           | options_\.(?:loglinear|relative_irf|linear_approximation|lmmcp)[\w.]*
           | ys0_ | ex0_)
        (?:\s*\([^=;]{0,200})?\s*=(?!=)""",
    re.VERBOSE,
)

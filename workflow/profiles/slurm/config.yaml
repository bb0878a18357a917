# macroround run -- --profile workflow/profiles/slurm
# It needs the package's extra `slurm`, and a project folder that all nodes see.
executor: slurm
jobs: 100
latency-wait: 60
keep-going: true
retries: 2 # A chain resumes from its checkpoints.

# Each rule states its memory and its minutes. Put your site's names here.
default-resources:
  cpus_per_task: 1
  # slurm_account: forecasting
  # slurm_partition: short

# For larger models than the shipped ones:
# set-resources:
#   draw_chain: {runtime: 1440}
#   simulate_scenario: {mem_mb: 8000}

# On a cluster that keeps no accounts:
# slurm-status-command: squeue

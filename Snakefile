# Builds a round: snakemake --cores 2 [--config round=2019Q1]
from macroround.pipeline import plan_round, rule_files

plan = plan_round(config)

for rule_file in rule_files():

    include: rule_file


rule all:
    default_target: True
    input:
        plan.targets,

rule project_baseline:
    """History with its residuals, continued to the horizon."""
    input:
        lambda wildcards: plan.inputs("baseline", wildcards),
    output:
        [update(file) for file in plan.outputs("baseline")],
        plan.receipt("baseline"),
    log:
        plan.log("baseline"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("baseline", wildcards),
    resources:
        mem_mb=1000,
        runtime=30,
    shell:
        "{plan.command:q} baseline {wildcards.model:q}"

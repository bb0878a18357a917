rule clean_data:
    """Raw files to model variables, keeping each step's table."""
    input:
        lambda wildcards: plan.inputs("clean", wildcards),
    output:
        [update(file) for file in plan.outputs("clean")],
        plan.receipt("clean"),
    log:
        plan.log("clean"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("clean", wildcards),
    resources:
        mem_mb=1000,
        runtime=30,
    shell:
        "{plan.command:q} clean {wildcards.model:q}"

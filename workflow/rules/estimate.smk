rule estimate_model:
    """Parameters and diagnostics for every area."""
    input:
        lambda wildcards: plan.inputs("estimate", wildcards),
    output:
        [update(file) for file in plan.outputs("estimate")],
        plan.receipt("estimate"),
    log:
        plan.log("estimate"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("estimate", wildcards),
    resources:
        mem_mb=1000,
        runtime=120,
    shell:
        "{plan.command:q} estimate {wildcards.model:q}"

rule simulate_uncertainty:
    """Bands around the baseline."""
    input:
        lambda wildcards: plan.inputs("uncertainty", wildcards),
    output:
        [update(file) for file in plan.outputs("uncertainty")],
        plan.receipt("uncertainty"),
    log:
        plan.log("uncertainty"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("uncertainty", wildcards),
    resources:
        mem_mb=1000,
        runtime=120,
    shell:
        "{plan.command:q} uncertainty {wildcards.model:q}"

rule decompose_history:
    """Each shock's part in history and in the baseline."""
    input:
        lambda wildcards: plan.inputs("decomposition", wildcards),
    output:
        [update(file) for file in plan.outputs("decomposition")],
        plan.receipt("decomposition"),
    log:
        plan.log("decomposition"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("decomposition", wildcards),
    resources:
        mem_mb=1000,
        runtime=30,
    shell:
        "{plan.command:q} decomposition {wildcards.model:q}"

rule check_data:
    """Units, breaks, outliers and identities, against the previous vintage."""
    input:
        lambda wildcards: plan.inputs("check", wildcards),
    output:
        [update(file) for file in plan.outputs("check")],
        plan.receipt("check"),
    log:
        plan.log("check"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("check", wildcards),
    resources:
        mem_mb=1000,
        runtime=30,
    shell:
        "{plan.command:q} check {wildcards.model:q}"

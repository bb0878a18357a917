rule simulate_scenario:
    """The baseline solved again with one scenario's changes."""
    input:
        lambda wildcards: plan.inputs("scenario", wildcards),
    output:
        [update(file) for file in plan.outputs("scenario")],
        plan.receipt("scenario"),
    log:
        plan.log("scenario"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("scenario", wildcards),
    resources:
        mem_mb=1000,
        runtime=30,
    shell:
        "{plan.command:q} scenario {wildcards.model:q} {wildcards.item:q}"

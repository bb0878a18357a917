rule trace_responses:
    """The impulse responses in a study's figures."""
    input:
        lambda wildcards: plan.inputs("responses", wildcards),
    output:
        [update(file) for file in plan.outputs("responses")],
        plan.receipt("responses"),
    log:
        plan.log("responses"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("responses", wildcards),
    resources:
        mem_mb=1000,
        runtime=30,
    shell:
        "{plan.command:q} responses {wildcards.model:q}"

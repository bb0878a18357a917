rule draw_chain:
    """One Metropolis-Hastings chain. After a kill it resumes from its checkpoints."""
    input:
        lambda wildcards: plan.inputs("chain", wildcards),
    output:
        [update(file) for file in plan.outputs("chain")],
        plan.receipt("chain"),
    log:
        plan.log("chain"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("chain", wildcards),
    resources:
        mem_mb=1000,
        runtime=600,
    shell:
        "{plan.command:q} chain {wildcards.model:q} {wildcards.item:q}"


rule summarise_posterior:
    """The chains' moments, their convergence, and the data's density."""
    input:
        lambda wildcards: plan.inputs("posterior", wildcards),
    output:
        [update(file) for file in plan.outputs("posterior")],
        plan.receipt("posterior"),
    log:
        plan.log("posterior"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("posterior", wildcards),
    resources:
        mem_mb=2000,
        runtime=30,
    shell:
        "{plan.command:q} posterior {wildcards.model:q}"

rule solve_mixtures:
    """The projection for each mixture of this round's inputs and the last one's."""
    input:
        lambda wildcards: plan.inputs("mixes", wildcards),
    output:
        [update(file) for file in plan.outputs("mixes")],
        plan.receipt("mixes"),
    log:
        plan.log("mixes"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("mixes", wildcards),
    resources:
        mem_mb=1000,
        runtime=120,
    shell:
        "{plan.command:q} mixes {wildcards.model:q}"


rule share_revisions:
    """Each cause's part in the change since the last round."""
    input:
        lambda wildcards: plan.inputs("revisions", wildcards),
    output:
        [update(file) for file in plan.outputs("revisions")],
        plan.receipt("revisions"),
    log:
        plan.log("revisions"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("revisions", wildcards),
    resources:
        mem_mb=1000,
        runtime=30,
    shell:
        "{plan.command:q} revisions {wildcards.model:q}"

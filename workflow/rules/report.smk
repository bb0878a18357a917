rule write_report:
    """The page, the workbook and the manifest."""
    input:
        lambda wildcards: plan.inputs("report", wildcards),
    output:
        [update(file) for file in plan.outputs("report")],
        plan.receipt("report"),
    log:
        plan.log("report"),
    params:
        fingerprint=lambda wildcards: plan.fingerprint("report", wildcards),
    resources:
        mem_mb=1000,
        runtime=30,
    shell:
        "{plan.command:q} report"

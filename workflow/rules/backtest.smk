if plan.with_backtest:

    rule forecast_from_origin:
        """Clean, estimate and project with the data up to one past quarter."""
        input:
            lambda wildcards: plan.inputs("origin", wildcards),
        output:
            [update(file) for file in plan.outputs("origin")],
            plan.receipt("origin"),
        log:
            plan.log("origin"),
        params:
            fingerprint=lambda wildcards: plan.fingerprint("origin", wildcards),
        resources:
            mem_mb=1000,
            runtime=120,
        shell:
            "{plan.command:q} origin {wildcards.model:q} {wildcards.item:q}"

    rule measure_track_record:
        """Bias, RMSE, tests and coverage by horizon."""
        input:
            lambda wildcards: plan.inputs("track", wildcards),
        output:
            [update(file) for file in plan.outputs("track")],
            plan.receipt("track"),
        log:
            plan.log("track"),
        params:
            fingerprint=lambda wildcards: plan.fingerprint("track", wildcards),
        resources:
            mem_mb=1000,
            runtime=30,
        shell:
            "{plan.command:q} track {wildcards.model:q}"

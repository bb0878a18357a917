# Results are marked update(), so that a job that fails leaves the earlier ones in place. Its
# receipt is not, so that the job is still due afterwards.


wildcard_constraints:
    model=r"[\w-]+",
    item=r"[\w-]+",


onstart:
    plan.start()

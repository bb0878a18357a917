"""Run one job, as the rules do: `python -m macroround.pipeline ROUND STAGE [MODEL [ITEM]]`"""

import sys
import time
from pathlib import Path

from macroround.config.project import open_round
from macroround.errors import MacroroundError, notices_to
from macroround.files import write_text
from macroround.pipeline.collector import collect_seldom
from macroround.pipeline.jobs import PROGRESS, Job
from macroround.pipeline.planning import check_not_frozen
from macroround.pipeline.receipts import receipt_text
from macroround.pipeline.stages import perform
from macroround.pipeline.work import Work


def run(job: Job) -> int:
    started, lines = time.monotonic(), []

    def say(text: str) -> None:
        lines.append(text)
        print(text, file=sys.stderr, flush=True)

    label = job.label.replace(".", " ")
    work = Work(job, lambda text: say(f"{PROGRESS}{label}: {text}"))
    try:
        with notices_to(work.progress):
            perform(work)
        write_text(job.receipt, receipt_text(job, work.lineage))
        work.progress(f"done in {time.monotonic() - started:.1f} s")
    except MacroroundError as error:
        say(f"error: {label}: {error}")
        return 1
    finally:
        write_text(job.log, "".join(f"{line}\n" for line in lines))
    return 0


if __name__ == "__main__":
    collect_seldom()
    try:
        check_not_frozen(config := open_round(Path(), sys.argv[1]))
        sys.exit(run(Job(config, *sys.argv[2:])))
    except MacroroundError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)

"""Runs invar and a peer on the same input, checks that they agree, and tabulates the times.

A suite is a file in suites/ with a function `rows(options)` that yields Row objects.
"""

import dataclasses
import json
import os
import resource
import shutil
import signal
import subprocess
import tempfile
import threading
import time
from typing import Any, Callable, Optional


@dataclasses.dataclass
class Command:
    """A process to time. `answer` turns its output into a value to compare."""
    arguments: list
    answer: Callable[[str], Any] = str
    stdin: str = ""
    environment: dict = dataclasses.field(default_factory=dict)
    # For a process that times itself: its seconds, from its output.
    seconds: Optional[Callable[[str], float]] = None


@dataclasses.dataclass
class Case:
    """One input. Of several peers the fastest counts. `expected` is a known answer."""
    ours: Command
    peers: list = dataclasses.field(default_factory=list)
    expected: Any = None


@dataclasses.dataclass
class Row:
    """A line of the table: the total over its cases. `agree` compares our answer with another."""
    work: str
    cases: list
    peer: str = ""
    agree: Callable[[Any, Any], bool] = lambda ours, theirs: ours == theirs


@dataclasses.dataclass
class Measurement:
    seconds: float
    megabytes: float
    finished: bool
    answer: Any = None


def invar(options, *arguments, answer=lambda result: result, stdin=""):
    """Our command; `answer` gets its JSON."""
    return Command([options.invar, *map(str, arguments), "--json"],
                   lambda output: answer(json.loads(output)), stdin)


def singular(script, answer=str):
    return Command(["Singular", "-q", "--no-rc"], answer, script + "\nquit;\n")


def measure_once(command, options, answered=True):
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (int(options.memory * 2**30),) * 2)

    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as output, \
            tempfile.NamedTemporaryFile("r") as peak:
        source.write(command.stdin)
        source.seek(0)
        # A child of this process would inherit its peak memory; one of GNU time does not.
        wrapper = ["/usr/bin/time", "-f", "%M", "-o", peak.name] if shutil.which("/usr/bin/time") else []
        environment = {key: value for key, value in {**os.environ, **command.environment}.items()
                       if value is not None}
        process = subprocess.Popen(wrapper + command.arguments, stdin=source, stdout=output,
                                   stderr=subprocess.DEVNULL, env=environment,
                                   preexec_fn=limit_memory, start_new_session=True)
        start = time.perf_counter()
        timer = threading.Timer(options.timeout, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        timer.cancel()
        seconds = usage.ru_utime + usage.ru_stime if options.cpu_time else wall
        megabytes = int((peak.read().split() or [usage.ru_maxrss])[-1]) / 1024
        if process.returncode != 0:
            # The time of a process that was killed is not accounted to its parent.
            return Measurement(wall, megabytes, False)
        output.seek(0)
        text = output.read()
        return Measurement(command.seconds(text) if command.seconds else seconds, megabytes, True,
                           command.answer(text) if answered else None)


def measure(command, options):
    """The best of three runs, or the only one if it takes over a second."""
    runs = [measure_once(command, options)]
    if runs[0].seconds < 1 and not command.seconds:
        runs += [measure_once(command, options, answered=False) for _ in range(2)]
    return dataclasses.replace(min(runs, key=lambda run: run.seconds), answer=runs[0].answer)


def total(measurements):
    """The cells for time and memory."""
    bound = "" if all(m.finished for m in measurements) else "> "
    return [f"{bound}{sum(m.seconds for m in measurements):.3g} s",
            f"{max(m.megabytes for m in measurements):.0f} MB"]


def run_row(row, options):
    """The cells of the row, whether all answers agree, and each case's two measurements."""
    ours, theirs, verdicts = [], [], []
    missing = {peer.arguments[0] for case in row.cases for peer in case.peers
               if not shutil.which(peer.arguments[0])}
    for case in row.cases:
        ours.append(measure(case.ours, options))
        peers = [] if missing or options.no_peers else [measure(peer, options) for peer in case.peers]
        if peers:
            theirs.append(min(peers, key=lambda peer: (not peer.finished, peer.seconds)))
        truths = [peer.answer for peer in peers if peer.finished]
        truths += [] if case.expected is None else [case.expected]
        verdicts += [row.agree(ours[-1].answer, truth) for truth in truths if ours[-1].finished]
    cells = [row.work, *total(ours), row.peer, "", "", ""]
    if missing:
        cells[3] = f"skipped: {', '.join(sorted(missing))} not found"
    if theirs:
        cells[4:6] = total(theirs)
        ratio = sum(m.seconds for m in theirs) / max(sum(m.seconds for m in ours), 1e-6)
        if all(m.finished for m in ours):
            cells[6] = ("" if all(m.finished for m in theirs) else "> ") + \
                (f"{ratio:.0f}" if ratio >= 10 else f"{ratio:.2f}")
    verdict = "unchecked" if not verdicts else "agree" if all(verdicts) else "DIFFER"
    return cells + [verdict], all(verdicts), list(zip(ours, theirs))

"""The progress bar and Ctrl-C, in a real terminal."""

import os
import signal
import sys
from contextlib import contextmanager, suppress

import pexpect
import pytest
from support import child_environment, run_python

ENDLESS = """
from concurrent.futures import ProcessPoolExecutor
from sage_sortidx import *
executor = {executor}
try:
    ColoredPermutations(3, 9).distribution({statistics}, limit=10**12, executor=executor)
except KeyboardInterrupt:
    print('after:', SignedPermutations(2).distribution('ell', 'sor')[4, 4])
"""


@contextmanager
def in_a_terminal(script):
    options = {"env": child_environment(), "encoding": "utf-8", "timeout": 120}
    with pexpect.spawn(sys.executable, ["-c", script], **options) as terminal:
        try:
            yield terminal
        finally:
            # pexpect would leave a pool running, and waits only 0.1 s for a process to die.
            with suppress(ProcessLookupError):
                os.killpg(terminal.pid, signal.SIGKILL)
            terminal.wait()


@pytest.mark.parametrize(
    ("statistics", "executor"),
    [
        ("'ell', 'sor'", "None"),
        ("lambda pi: pi.sor()", "None"),
        ("'ell', 'sor'", "ProcessPoolExecutor(2)"),
    ],
)
def test_a_terminal_shows_a_bar_and_ctrl_c_leaves_the_session_usable(statistics, executor):
    script = ENDLESS.format(statistics=statistics, executor=executor)
    with in_a_terminal(script) as terminal:
        terminal.expect(r"%\|.*elements/s")
        terminal.sendintr()
        assert terminal.expect(["after: 1", pexpect.EOF]) == 0, terminal.before


def test_a_pipe_shows_no_bar():
    script = """
import time
from sage_sortidx import *
print(SignedPermutations(1).distribution(lambda pi: time.sleep(1.2)))
"""
    done = run_python("-c", script)
    assert (done.stdout, done.stderr) == ("{(None,): 2}\n", "")


@pytest.mark.parametrize(
    "work",
    ["verify(sor=slow)", "identify(slow)", "where(slow).list()", "where(slow).cardinality()"],
)
def test_other_long_runs_show_a_bar(work):
    script = f"""
import time
from sage_sortidx import *
slow = lambda pi: time.sleep(0.001) or 0
SignedPermutations(6).{work}
"""
    with in_a_terminal(script) as terminal:
        assert terminal.expect([r"%\|.*elements", pexpect.EOF]) == 0, terminal.before


@pytest.mark.parametrize(
    ("work", "unit"),
    [
        ("while True: S(16).distribution('exc', 'maj')", "counts"),
        ("S(12).distribution(S(12).word_length('reversals'))", "elements"),
        ("while True: S(20).avoiding('1324').cardinality()", "places"),
        ("while True: S(150).distribution('des')", "ranks"),
        ("S(15).avoiding('1324').distribution('sor')", "elements"),
        ("S(14).ell_interval(S(14).one(), [*range(11, 0, -1), 12, 13, 14]).list()", "elements"),
    ],
)
def test_transfers_and_classes_show_progress_and_stop(work, unit):
    script = f"""
from sage_sortidx import *
from sage_sortidx.distributions import progress
progress.DELAY_SECONDS, S = 0, lambda n: ColoredPermutations(1, n)
try:
    {work}
except KeyboardInterrupt:
    print('after:', S(3).avoiding('21').cardinality())
"""
    with in_a_terminal(script) as terminal:
        terminal.expect(rf"[0-9][kMG]? {unit}/s")
        terminal.sendintr()
        assert terminal.expect(["after: 1", pexpect.EOF]) == 0, terminal.before

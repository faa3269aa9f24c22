"""The progress bar and Ctrl-C, in a real terminal."""

import os
import signal
import sys
from contextlib import suppress

import pexpect
import pytest
from support import child_environment, run_python

#: It runs each line that it is sent, and then shows that it can still count.
SESSION = """
import signal, sys, time
from concurrent.futures import ProcessPoolExecutor
from sage_sortidx import *
from sage_sortidx.runtime import progress
usual_delay, S = progress.DELAY_SECONDS, lambda n: ColoredPermutations(1, n)
slow = lambda pi: time.sleep(0.001) or 0
# Python's pool may never shut down if Ctrl-C hits a worker that holds the lock of a queue.
deaf = dict(initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN))
print('ready')
for line in sys.stdin:
    signal.pthread_sigmask(signal.SIG_SETMASK, [])  # Sage may block signals after an interrupt
    progress.DELAY_SECONDS = 0
    try:
        exec(line)
        print('it ended by itself')
    except KeyboardInterrupt:
        counts = SignedPermutations(2).distribution('ell', 'sor')
        print('after:', counts[4, 4], S(3).avoiding('21').cardinality())
"""
ENDLESS = "ColoredPermutations(3, 9).distribution({}, limit=10**12, executor={})"
#: A share of the work, and a rate. The rate shows once some work is done.
SHARE, RATE = r"%\|.*", "[0-9][kMG]? "


@pytest.fixture(scope="module")
def terminal():
    """One session serves all the tests, as Sage takes longer to start than they do to run."""
    options = {"env": child_environment(), "encoding": "utf-8", "timeout": 120, "echo": False}
    with pexpect.spawn(sys.executable, ["-c", SESSION], **options) as session:
        try:
            session.expect("ready")
            yield session
        finally:
            # pexpect would leave a pool running, and waits only 0.1 s for a process to die.
            with suppress(ProcessLookupError):
                os.killpg(session.pid, signal.SIGKILL)
            session.wait()


def check_shows_and_stops(terminal, work, shown):
    terminal.sendline(work)
    outcome = terminal.expect([shown, pexpect.TIMEOUT, "it ended", pexpect.EOF])
    assert outcome < 2, terminal.before
    seen = terminal.before
    endings = ["after: 1 1", "it ended", pexpect.EOF]
    terminal.sendintr()  # even if nothing was shown, to leave the terminal free
    if (ending := terminal.expect([*endings, pexpect.TIMEOUT], timeout=30)) == len(endings):
        terminal.sendintr()  # Python drops an interrupt that arrives during a finalizer
        ending = terminal.expect(endings)
    assert ending == 0, terminal.before
    assert outcome == 0, seen


@pytest.mark.parametrize(
    "work",
    [
        "progress.DELAY_SECONDS = usual_delay; " + ENDLESS.format("'ell', 'sor'", None),
        ENDLESS.format("lambda pi: pi.sor()", None),
        "with ProcessPoolExecutor(2, **deaf) as pool: " + ENDLESS.format("'ell', 'sor'", "pool"),
    ],
)
def test_a_terminal_shows_a_bar_and_ctrl_c_leaves_the_session_usable(terminal, work):
    check_shows_and_stops(terminal, work, f"{SHARE}{RATE}elements/s")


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
def test_other_long_runs_show_a_bar(terminal, work):
    check_shows_and_stops(terminal, f"SignedPermutations(6).{work}", f"{SHARE}{RATE}elements/s")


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
def test_transfers_and_classes_show_progress_and_stop(terminal, work, unit):
    check_shows_and_stops(terminal, work, f"{RATE}{unit}/s")

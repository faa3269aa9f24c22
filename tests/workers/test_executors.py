"""Enumeration shared among threads, processes and a Dask cluster on loopback."""

import os
import signal
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from multiprocessing import get_context
from threading import Lock

import pytest
from distributed import Client, LocalCluster
from sage.sets.set import Set
from support import by_loop, child_environment, group, run_sage

from sage_sortidx import compiled, statistic


def sor(pi):
    return pi.sor()


def sor_after_killing_one_worker(flag, pi):
    if pi.sor() == 12:
        try:
            flag.touch(exist_ok=False)
        except FileExistsError:
            return 12
        os.kill(os.getpid(), signal.SIGKILL)
    return pi.sor()


def trace(pi):
    return pi.character_value()


def check_executor(executor):
    G = group("3,3")
    root = G.last().character_value() + G.gens()[-1].character_value()
    # These reach PARI, which crashes outside a main thread.
    for f in trace, lambda pi: (root * pi.to_matrix()[0, 0], len((pi.sor() + 1).divisors())):
        assert G.distribution(f, executor=executor) == G.distribution(f)
    # Partition tuples and compositions cache a hash that is wrong in another process.
    B = group("B4")
    sizes = Counter(pi.cycle_type() for pi in B)
    for f in (
        lambda pi: pi.cycle_type(),
        lambda pi: Set([pi.permutation().descents_composition()]),
        lambda pi: sizes[pi.cycle_type()],
    ):
        assert B.distribution(f, executor=executor) == Counter((f(pi),) for pi in B)
    X = G.involutions().where(lambda pi: pi.character_value() != 0)
    assert X.distribution("sor", executor=executor) == by_loop(X, ["sor"])
    with pytest.raises(ZeroDivisionError):
        G.distribution(lambda pi: 1 // int(pi.sor()), executor=executor)
    for X in group("3,4"), group("D5").restricted([3, 4, 5, 5, 5]), group("B0"):
        expected = by_loop(X, ["ell", "sor", "Rmip"])
        assert X.distribution("ell", "sor", "Rmip", executor=executor) == expected
        assert X.distribution("ell", sor, statistic("Rmip"), executor=executor) == expected


def test_threads():
    with ThreadPoolExecutor(2) as pool:
        check_executor(pool)


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_a_process_pool(method):
    with ProcessPoolExecutor(2, mp_context=get_context(method)) as pool:
        check_executor(pool)


def test_a_killed_process_is_an_error(tmp_path):
    fatal = partial(sor_after_killing_one_worker, tmp_path / "killed")
    with ProcessPoolExecutor(2) as pool, pytest.raises(BrokenProcessPool):
        group("3,4").distribution(fatal, executor=pool)


def test_a_function_that_cannot_be_pickled():
    G, lock = group("B3"), Lock()
    with ProcessPoolExecutor(2) as pool:
        G.distribution(sor, executor=pool)  # the workers start before the function is sent
        with pytest.warns(UserWarning, match="cannot be pickled"):
            found = G.distribution(lambda pi: pi.sor() + lock.locked(), executor=pool)
    assert found == by_loop(G, ["sor"])


REDEFINING = """
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context
from sage_sortidx import *

B = SignedPermutations(3)
with ProcessPoolExecutor(2, mp_context=get_context('fork')) as pool:
    for k, side in (1, 'l2r'), (2, 'r2l'), (3, 'l2r'):
        Permutations.options.mult = side

        @cached_function
        def sages(n):
            return k if n == 0 else n + sages(n - 1)

        @cache
        def pythons(n):
            return k * n

        class Scaled:
            def by(self, n):
                return k * n

        def f(pi):
            return k * pi.sor()

        def g(pi):
            product = pi.permutation() * Permutation([2, 1, 3])
            return sages(pi.sor()), pythons(pi.ell()), Scaled().by(pi.maj()), product(1)

        print(B.distribution(f, g, executor=pool) == B.distribution(f, g))
"""


def test_what_a_script_redefines_is_sent_anew_each_time(tmp_path):
    (tmp_path / "script.sage").write_text(REDEFINING)
    assert run_sage(tmp_path / "script.sage") == "True\n" * 3


FACTOR = 1


def scaled_sor(pi):
    return FACTOR * pi.sor()


def test_a_worker_that_sees_something_else_is_an_error(monkeypatch):
    G = group("B4")
    with ProcessPoolExecutor(2, mp_context=get_context("fork")) as pool:
        assert G.distribution(scaled_sor, executor=pool) == G.distribution("sor")
        monkeypatch.setattr(sys.modules[__name__], "FACTOR", 2)
        for ask in (
            partial(G.distribution, scaled_sor),
            G.where({scaled_sor: 8}).cardinality,
            partial(G.distribution, lambda pi: os.getpid()),
        ):
            with pytest.raises(ValueError, match="make a new pool"):
                ask(executor=pool)


def test_few_tasks_are_in_flight():
    class Watched(ThreadPoolExecutor):
        def submit(self, *arguments):
            futures.append(super().submit(*arguments))
            in_flight.append(sum(not future.done() for future in futures))
            return futures[-1]

    futures, in_flight = [], []
    with Watched(2) as pool:
        group("3,5").distribution(sor, executor=pool)
    assert len(futures) > 10 and max(in_flight) <= 4


@pytest.fixture(scope="module")
def dask():
    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    paths = {"PYTHONPATH": child_environment()["PYTHONPATH"]}
    with LocalCluster(host="127.0.0.1", env=paths, **options) as cluster, Client(cluster) as client:
        yield client


def test_dask(dask):
    check_executor(dask.get_executor())
    G = group("3,3")
    assert G.distribution(lambda pi: pi.cyc(), executor=dask.get_executor()) == by_loop(G, ["cyc"])


def test_a_compiled_statistic_on_dask(dask):
    G, f = group("B4"), compiled(lambda values, colors: sum(colors))
    assert G.distribution(f, executor=dask.get_executor()) == by_loop(G, ["neg"])
    assert G.distribution(f, sor, executor=dask.get_executor()) == by_loop(G, ["neg", "sor"])


def test_dask_with_a_worker_killed_in_mid_run(dask, tmp_path):
    G, flag = group("3,4"), tmp_path / "killed"
    found = G.distribution(
        partial(sor_after_killing_one_worker, flag), executor=dask.get_executor()
    )
    assert flag.exists() and found == by_loop(G, ["sor"])


def number_in(path, pi):
    return int(path.read_text())


def test_dask_answers_no_task_from_an_earlier_run(dask, tmp_path):
    class Keeping(type(dask.get_executor())):
        """Holds on to its futures, as the traceback of an interrupted run does."""

        def submit(self, *arguments):
            kept.append(dask.submit(*arguments))
            return super().submit(*arguments)

    G, path, kept = group("B3"), tmp_path / "number", []
    f = partial(number_in, path)
    with pytest.raises(FileNotFoundError):
        G.distribution(f, executor=Keeping(dask))
    for number in 1, 2:
        path.write_text(str(number))
        assert G.distribution(f, executor=Keeping(dask)) == {(number,): 48}


@pytest.mark.filterwarnings("ignore:Port 8787")
def test_dask_with_its_workers_in_this_process():
    # Dask's default protocol here would look up the route to a public address.
    options = {"protocol": "tcp://", "host": "127.0.0.1", "dashboard_address": None}
    with Client(processes=False, set_as_default=False, **options) as client:
        addresses = [client.scheduler.address, *client.nthreads()]
        assert all(address.startswith("tcp://127.0.0.1:") for address in addresses)
        check_executor(client.get_executor())


@pytest.mark.filterwarnings("error:no task has finished", "ignore:Port 8787")
def test_dask_with_no_worker_says_so(monkeypatch):
    monkeypatch.setattr("sage_sortidx.workers.executors.PATIENCE_SECONDS", 0.5)
    with (
        LocalCluster(host="127.0.0.1", n_workers=0, dashboard_address=None) as cluster,
        Client(cluster) as client,
        pytest.raises(UserWarning, match="missing on a worker or on the scheduler"),
    ):
        group("B3").distribution(sor, executor=client.get_executor())

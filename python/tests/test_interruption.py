"""Ctrl-C, cancelling, and running beside a search. Nothing here depends on how long it takes."""

import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from threading import Event, Thread

import pytest
from samples import INFINITE, THEOREM, prove

import refute

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds the search in /proc")

# Minutes of work. Only a failing test gets there.
LONG = 20_000_000_000
prove_endless = partial(prove, INFINITE, strategy="finite-model", work_limit=LONG)


def is_searching() -> bool:
    for task in Path("/proc/self/task").iterdir():
        with suppress(OSError):
            if (task / "comm").read_text() == "refute\n":
                return True
    return False


def wait_until(condition: Callable[[], bool]) -> None:
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.01)
    pytest.fail("gave up waiting")


@pytest.fixture(autouse=True)
def no_search_goes_on() -> Iterator[None]:
    wait_until(lambda: not is_searching())
    yield
    wait_until(lambda: not is_searching())


def press_ctrl_c_during(search: Callable[[], object]) -> bool:
    """Gives whether Python saw the signal before the search was over."""
    was_searching = []

    def handle(*_: object) -> None:
        was_searching.append(is_searching())
        raise KeyboardInterrupt

    def press() -> None:
        # This thread gets no turn unless the search has released the GIL.
        wait_until(is_searching)
        os.kill(os.getpid(), signal.SIGINT)

    previous, user = signal.signal(signal.SIGINT, handle), Thread(target=press)
    try:
        with pytest.raises(KeyboardInterrupt):
            user.start()
            search()
    finally:
        user.join()
        signal.signal(signal.SIGINT, previous)
    return was_searching == [True]


def test_ctrl_c_stops_a_search_and_the_next_one_works() -> None:
    assert press_ctrl_c_during(prove_endless)
    assert prove(THEOREM).status == "Theorem"


def test_ctrl_c_stops_a_query() -> None:
    axioms = refute.Axioms(INFINITE)
    wait_until(lambda: not is_searching())
    ask = partial(axioms.ask, "", strategy="finite-model", time_limit=None, work_limit=LONG)
    assert press_ctrl_c_during(ask)


def test_ctrl_c_does_not_wait_for_a_file(tmp_path: Path) -> None:
    os.mkfifo(pipe := tmp_path / "pipe")
    assert press_ctrl_c_during(partial(prove, pipe))
    pipe.write_text("")


def test_an_event_cancels_a_search_on_another_thread() -> None:
    cancel = Event()
    with ThreadPoolExecutor() as pool:
        running = pool.submit(prove_endless, cancel=cancel)
        wait_until(is_searching)
        assert prove(THEOREM).status == "Theorem"
        cancel.set()
        assert running.result().status == "Cancelled"
    assert prove_endless(cancel=cancel).status == "Cancelled"

import signal
from itertools import count, islice

import pytest

from roman_census.runtime import interruptible


@pytest.mark.parametrize("length", [0, 1, 1 << 14, 40_000])
def test_interruptible_keeps_every_item(length):
    assert list(interruptible(range(length))) == list(range(length))


def test_a_signal_ends_a_loop_in_c_before_it_is_through():
    numbers, length = count(), 10**9
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.05)
        with pytest.raises(KeyboardInterrupt):
            sum(interruptible(islice(numbers, length)))
    finally:
        signal.signal(signal.SIGVTALRM, previous)
    assert next(numbers) < length

import pytest

from edgewise.base.progress import checkpoint, listening
from edgewise.base.timing import seconds_for


class Machine:
    """Its clock moves only when it is told to, and is read in whole ticks."""

    def __init__(self, tick=1e-9):
        self.tick, self.now, self.calls = tick, 0.7 * tick, 0

    def clock(self):
        return self.now // self.tick * self.tick

    def spend(self, seconds):
        self.now += seconds
        self.calls += 1


@pytest.mark.parametrize("tick", [0.0001, 0.001, 0.0167, 0.1])
def test_work_far_shorter_than_a_tick_is_timed(tick):
    machine = Machine(tick)
    timed = seconds_for(lambda: machine.spend(0.00003), machine.clock)
    assert timed == pytest.approx(0.00003, rel=0.02)


def test_the_cost_of_a_first_use_is_left_out():
    machine = Machine()
    timed = seconds_for(lambda: machine.spend(0.2 if machine.calls else 5), machine.clock)
    assert timed == pytest.approx(0.2)


def test_slow_work_is_done_only_twice():
    machine = Machine()
    seconds_for(lambda: machine.spend(1), machine.clock)
    assert machine.calls == 2


def test_a_listener_is_told_of_progress_but_its_time_is_left_out():
    machine = Machine()

    def work():
        machine.spend(0.002)
        checkpoint("Parsing")

    with listening(lambda *_: machine.spend(1)):
        assert seconds_for(work, machine.clock) == pytest.approx(0.002)
    assert machine.now > 1

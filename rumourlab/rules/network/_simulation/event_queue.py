"""One run, from a queue of clocks. It costs nothing where the rumour never comes.

Each rule belongs to one of its classes, such as the spreaders, and only people in such a class
have a *clock*. It rings at the rate of their own rules, plus a *pace* for each of their ties.
The pace is at least the rate of any of those ties. A ring on a tie follows a rule with the
chance rate/pace, and is otherwise a *miss*. So each rule acts at exactly its true rate. Cota
and Ferreira call the misses phantom processes (arXiv:1704.01557).

A tie is *dead* once the friend can never again be in a class that the owner's rules need, as
when they have caught an SIR epidemic. It could only miss, so the clock leaves it out.

The waits are exponential, and so have no memory: a clock may be set afresh at any moment.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import chain, count, repeat

import numpy as np
from numpy.random import Generator

from ...._checks import Floats
from .._start import Classes
from .._tied_table import Change, TiedTable

LATE = 1e9  # beyond this time, rounding would blur the shortest waits
# A large network needs more rings to get anywhere, and so has longer stretches.
SHORTEST_STRETCH = 500
PEOPLE_FOR_EACH_RING = 150

# Its time, number, person, pace and friends.
Alarm = tuple[float, int, int, float, Sequence[int]]


class Clocks:
    """What all the runs of one call share.

    Attributes:
        rules: the rules, by the class that they belong to and then by the partner's class.
        rates: the total rate of each of those lists.
        own_rates: for each class, the total rate of its rules for one person.
        paces: for each class, the highest rate that one of its ties can have.
        is_live: by the owner's class and then by the friend's, whether a tie is not dead.
    """

    def __init__(self, tied: TiedTable, rest: int, rng: Generator) -> None:
        self.tied = tied
        self.rest = rest
        kinds = range(tied.nobodys_class + 1)
        self.rules: list[list[list[Change]]] = [[[] for _ in kinds] for _ in kinds]
        self.rates = [[0.0 for _ in kinds] for _ in kinds]
        for change in _with_owners_first(tied, rest):
            self.rules[change.first][change.second].append(change)
            self.rates[change.first][change.second] += change.rate
        self.own_rates = [rates[-1] for rates in self.rates]  # the partner is nobody
        self.paces = [max(rates[:-1]) for rates in self.rates]
        has_a_rule = np.array(self.rates)[:, :-1] > 0
        self.is_live: list[list[bool]] = (has_a_rule @ tied.table.leads.T).tolist()
        self.uniform = _one_by_one(rng.random)
        self.exponential = _one_by_one(rng.standard_exponential)


class Run:
    """One run, which ``stretches`` moves on.

    Attributes:
        classes: the class of each person whom the run has touched. The others are the rest.
        state: everybody's class, which is quicker to look up.
        queue: the alarms, as a heap: the earliest is always in front.
        latest: the number of each person's alarm. Any older one of theirs is called off.
        watchers: for each person, the friends whose pace rests on that person's class.
    """

    def __init__(self, clocks: Clocks, start: Classes) -> None:
        self.clocks = clocks
        self.classes = start
        self.state = bytearray([clocks.rest]) * clocks.tied.people
        for person, kind in start.items():
            self.state[person] = kind
        if any(clocks.rates[clocks.rest]):  # the rest have clocks too
            self.classes = dict(enumerate(self.state))
        self.queue: list[Alarm] = []
        self.numbers = count(1)
        self.latest: dict[int, int] = {}
        self.watchers: dict[int, set[int]] = defaultdict(set)
        for person in self.classes:
            self._start_clock(person, 0.0)

    def stretches(self) -> Iterator[list[tuple[float, Change]]]:
        """Make the jumps, and give the time and the rule of each, so many rings at a time."""
        # Short names, which Python also finds faster.
        clocks, state, queue, latest = self.clocks, self.state, self.queue, self.latest
        rules, own_rates, uniform = clocks.rules, clocks.own_rates, clocks.uniform
        nobody, nobodys_class = clocks.tied.people, clocks.tied.nobodys_class

        length = max(SHORTEST_STRETCH, clocks.tied.people // PEOPLE_FOR_EACH_RING)
        stretch = []
        rings = 0
        origin = 0.0  # the time from which the clocks count
        while queue:
            now, number, person, pace, friends = heappop(queue)
            if number != latest[person]:
                continue
            rings += 1

            # Is the ring for one of the person's own rules, or for a tie?
            kind = state[person]
            own_rate = own_rates[kind]
            ties = len(friends)
            pick = uniform() * (own_rate + ties * pace)
            if pick < own_rate:
                other, others_kind = nobody, nobodys_class
            else:
                other = friends[int(uniform() * ties)]
                others_kind = state[other]
                pick = uniform() * pace

            for change in rules[kind][others_kind]:
                pick -= change.rate
                if pick < 0:
                    break
            else:  # a miss
                if not clocks.is_live[kind][others_kind]:
                    friends = self._live(kind, friends)
                elif uniform() * ties < 1:  # seldom, since it means a look at every tie
                    pace = self._least_pace(person, friends)
                self._set_clock(person, now, own_rate, pace, friends)
                continue

            if now > LATE:
                origin, now = origin + now, 0.0
                queue.clear()
                for anybody in self.classes:
                    self._start_clock(anybody, now)
            if change.new_first != kind:
                self._move(person, change.new_first, now)
            else:
                self._set_clock(person, now, own_rate, pace, friends)
            if change.new_second != others_kind:
                self._move(other, change.new_second, now)

            stretch.append((origin + now, change))
            if rings >= length:
                yield stretch
                stretch, rings = [], 0
        yield stretch

    def _set_clock(
        self, person: int, now: float, own_rate: float, pace: float, friends: Sequence[int]
    ) -> None:
        self.latest[person] = number = next(self.numbers)
        rate = own_rate + len(friends) * pace
        if rate > 0:
            due = now + self.clocks.exponential() / rate
            heappush(self.queue, (due, number, person, pace, friends))

    def _start_clock(self, person: int, now: float) -> None:
        """Set a person's clock afresh, at the full pace of their class."""
        kind = self.state[person]
        pace = self.clocks.paces[kind]
        friends = self.clocks.tied.friends_of(person) if pace > 0 else ()
        if friends and not all(self.clocks.is_live[kind]):
            friends = self._live(kind, friends)
        self._set_clock(person, now, self.clocks.own_rates[kind], pace, friends)

    def _live(self, kind: int, friends: Sequence[int]) -> list[int]:
        is_live, state = self.clocks.is_live[kind], self.state
        return [friend for friend in friends if is_live[state[friend]]]

    def _move(self, person: int, kind: int, now: float) -> None:
        """Put a person in a class. They, and all who watch them, go back to full pace."""
        self.classes[person] = self.state[person] = kind
        self._start_clock(person, now)
        for watcher in self.watchers.pop(person, ()):
            self._start_clock(watcher, now)

    def _least_pace(self, person: int, friends: Sequence[int]) -> float:
        """The pace that will do until a friend changes. It is 0 if no tie can act."""
        state = self.state
        rates = self.clocks.rates[state[person]]
        full_pace = self.clocks.paces[state[person]]
        pace = 0.0
        for friend in friends:
            rate = rates[state[friend]]
            if rate == full_pace:
                return rate
            if rate > pace:
                pace = rate
        for friend in friends:
            self.watchers[friend].add(person)
        return pace


def _with_owners_first(tied: TiedTable, rest: int) -> Iterator[Change]:
    """Give each rule to the class that is in more rules, but not to the rest, who are many."""
    claim: Counter[int] = Counter()
    for change in tied.changes:
        claim.update({change.first, change.second})
    claim[rest] = 0
    claim[tied.nobodys_class] = -1  # nobody has no clock
    for change in tied.changes:
        if claim[change.second] > claim[change.first]:
            yield change.turned_round()
        else:
            yield change


def _one_by_one(draw: Callable[[int], Floats]) -> Callable[[], float]:
    """Random numbers are drawn in blocks, since a call to NumPy costs as much as many."""
    blocks = (draw(size).tolist() for size in repeat(512))
    return chain.from_iterable(blocks).__next__

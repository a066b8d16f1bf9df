"""The store without the rest of the kernel: relocation, capacities, and what is dropped behind the train.

The odometer may be wrong by 1 % each way, and a group that linking does not announce by 12 m.
"""

import pytest

from evc.kernel.core.events import Event
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import Acknowledgements
from evc.kernel.position.position import Position
from evc.kernel.track.cuts import CutCause
from evc.kernel.track.store import Track
from evc.language import notation
from evc.language import packets as p
from evc.language.modes import Level, Mode
from evc.language.version import V2_0
from evc.ports.balise import Balise
from evc.ports.odometry import Odometry, Reading
from evc.ports.settings import OnboardSettings
from evc.ports.vehicle import Cab

clause = pytest.mark.clause
approx = pytest.approx


def _telegrams(nid_bg, *texts, header=None, balises=1, nid_c=1):
    bits = [notation.packet_bits(text, V2_0) for text in texts]
    return notation.group_telegrams(
        bits, version=V2_0, nid_c=nid_c, nid_bg=nid_bg, balises=balises, linked=True, header=header or {}
    )


class Bench:
    def __init__(self, mode=Mode.FS, stored=None):
        self.log, self.now_s, settings = EventLog(), 0.0, OnboardSettings()
        self.state = OperatingState(mode=mode, level=Level.L1)
        self.position = Position(settings, self.state, self.log)
        self.track = Track(
            settings=settings,
            state=self.state,
            log=self.log,
            position=self.position,
            acknowledgements=Acknowledgements(),
            stored=stored,
        )
        self.run_to(0)

    def run_to(self, at_m, telegram=None):
        reading = Reading(at_m, at_m / 100, at_m / 100)
        self.position.advance(Odometry(reading, 10.0, 1), Cab.A)
        items = list(self.track.receive(self.now_s, [Balise(reading, telegram.hex())] if telegram else []))
        self.track.step(self.now_s)
        return items

    def group(self, nid_bg, at_m, *texts, nid_c=1):
        telegrams = _telegrams(nid_bg, *texts, balises=2, nid_c=nid_c)
        return [item for n, each in enumerate(telegrams) for item in self.run_to(at_m + 3 * n, each)]

    def give(self, nid_bg, *packets):
        """As by radio, referred to that group."""
        reference = self.position.reference(p.GroupId(1, nid_bg), self.now_s)
        accepted = self.track.accept(packets, reference, self.now_s)
        self.track.step(self.now_s)
        return accepted

    def restrictions(self, kind):
        found = [each for each in self.track.route.restrictions if each.kind == kind]
        return [(round(each.start_m, 2), round(each.end_m, 2), each.speed_mps) for each in found]

    def speed_at(self, at_m, kind="ssp"):
        return min(
            (mps for start_m, end_m, mps in self.restrictions(kind) if start_m <= at_m < end_m), default=None
        )

    def gradient_at(self, at_m):
        return [value for start_m, value in self.track.route.safe_gradients if start_m <= at_m][-1]

    def events(self, event):
        return [each for each in self.log.take() if each.event == event]


def ma(length_m):
    return p.Level2Authority((p.Section(length_m),))


def ssp(*steps, end_m=None):
    return p.StaticSpeedProfile(tuple(p.SpeedStep(*each) for each in steps), end_m)


def gradient(*steps, end_m=None):
    return p.GradientProfile(tuple(p.GradientStep(*each) for each in steps), end_m)


def link(distance_m, nid_bg):
    return p.Link(distance_m, p.GroupId(1, nid_bg), True, p.Reaction.NONE, 2.0)


def axle_load(start_m, length_m, mps):
    return p.AxleLoadArea(start_m, length_m, False, (p.AxleLoadSpeed("A", mps),))


def braking(start_m, length_m, distance_m):
    return p.BrakingDistanceArea(start_m, length_m, distance_m, 0, False)


OPEN = (ssp((0, 40.0)), gradient((0, 0)))


@pytest.fixture
def bench():
    bench = Bench()
    bench.group(1, 100)
    return bench


@clause("3.6.4.2.3", "3.6.4.2.4", "3.6.4.2.5")
def test_an_item_moved_without_linking_keeps_its_margin_when_linking_follows(bench):
    """Case c over 1000 m gives 10 m each way. Case b adds twice the 12 m of group 2, and case a nothing."""
    bench.give(1, ma(5000), *OPEN)
    ends = []
    for nid_bg, at_m in ((2, 1100), (3, 2105), (4, 3105)):
        bench.group(nid_bg, at_m)
        bench.give(nid_bg, p.Linking((link(1000, nid_bg + 1),)))
        end = bench.track.route.end
        ends.append((end.trip_m, end.eoa_m, end.svl_m))
    assert ends == [approx((5110, 5100, 5090)), approx((5139, 5105, 5071)), approx((5139, 5105, 5071))]


@clause("3.6.4.2.6")
def test_steps_that_a_relocation_puts_out_of_order_keep_the_lowest_value(bench):
    """The step up at 2100 m moves to 2110 m, and the step down at 2105 m to 2095 m."""
    bench.give(1, ssp((0, 20.0), (2000, 40.0), (2005, 10.0)), gradient((0, 1), (2000, 9), (2005, -5)))
    bench.group(2, 1100)
    assert [bench.speed_at(at_m) for at_m in (2094, 2096, 2111)] == [20.0, 10.0, 10.0]
    assert [bench.gradient_at(at_m) for at_m in (2094, 2096, 2111)] == [1, -5, -5]


@clause("3.7.3.1.1", "3.7.3.1.2")
@pytest.mark.parametrize(("new", "expected"), [(30, [20, 20, 20, 30]), (10, [20, 10, 10, 10])])
def test_where_the_start_of_a_new_profile_is_in_doubt_the_lower_value_holds(bench, new, expected):
    """Referred to the group before, 2100 m becomes 2090 m to 2110 m."""
    bench.group(2, 1100)
    bench.give(2, ssp((0, 20.0)), gradient((0, 20)))
    bench.give(1, ssp((2000, float(new))), gradient((2000, new)))
    places_m = (2089, 2091, 2109, 2111)
    assert [bench.speed_at(at_m) for at_m in places_m] == expected
    assert [bench.gradient_at(at_m) for at_m in places_m] == expected


@clause("3.7.3.1.3", "3.7.3.1.4", "3.6.3.2.4", "3.11.11.11")
def test_where_the_start_of_new_areas_is_in_doubt_the_old_ones_hold_too(bench):
    bench.group(2, 1100)
    bench.give(
        2,
        p.AxleLoadProfile((axle_load(0, 3000, 20.0),)),
        p.PermittedBrakingDistance((braking(0, 3000, 500),)),
    )
    bench.give(
        1,
        p.AxleLoadProfile((axle_load(2000, 99, 30.0),)),
        p.PermittedBrakingDistance((braking(2000, 99, 900),)),
    )
    assert bench.restrictions("axle_load") == [(1100, 2110, 20.0), (2090, 2209, 30.0)]
    assert [each[:2] for each in bench.track.route.braking_distances] == [
        approx((1100, 2110)),
        approx((2090, 2209)),
    ]
    bench.give(2, p.PermittedBrakingDistance((), resume_from_m=0))
    assert bench.track.route.braking_distances == ()


def test_a_shorter_ssp_leaves_no_part_of_the_ma_unsupervised_and_covers_no_new_one(bench):
    bench.give(1, ma(3000), ssp((0, 40.0), (2000, 10.0)), gradient((0, 0)))
    bench.give(1, ssp((0, 30.0), end_m=1000))
    assert [bench.speed_at(at_m) for at_m in (500, 1500, 2500)] == [30.0, 40.0, 10.0]
    assert not bench.give(1, ma(3000))


def test_the_minimum_capacities_of_subset_040_hold(bench):
    """SUBSET-040 4.3.2.1 d, e, f, i, l, o, q, s, v."""
    for first in (0, 25):
        starts = range(first, first + 25)
        bench.give(1, ssp(*((500 * n, 20.0 + n) for n in starts)), gradient(*((500 * n, n) for n in starts)))
    bench.give(
        1,
        ma(30000),
        p.Linking(tuple(link(1000 * n, n + 1) for n in range(1, 31))),
        p.AxleLoadProfile(tuple(axle_load(500 * n, 100, 10.0) for n in range(30))),
        p.PermittedBrakingDistance(tuple(braking(500 * n, 100, 500) for n in range(16))),
        p.TrackConditions(
            tuple(p.ConditionArea(500 * n, 100, p.ConditionType.NO_REGENERATIVE) for n in range(20))
        ),
        *(p.Tsr(n, 500 * n, 100, False, 10.0) for n in range(30)),
        *(p.Adhesion(500 * n, 100, True) for n in range(10)),
        *(p.LevelCrossing(n, 500 * n + 500, 10, False, 5.0) for n in range(10)),
    )
    route = bench.track.route
    assert [len(bench.restrictions(kind)) for kind in ("ssp", "tsr", "axle_load")] == [50, 30, 30]
    stores = (route.gradients, bench.track.linking.ahead, route.braking_distances, route.inhibitions)
    assert [len(each) for each in (*stores, route.slippery, route.temporary)] == [50, 30, 16, 20, 10, 10]


def test_an_ssp_that_does_not_fit_ends_the_ma_where_it_is_lost(bench):
    bench.give(1, ma(30000), *OPEN)
    for first in range(0, 150, 30):
        bench.give(1, ssp(*((100 * n, 20.0 + n % 2) for n in range(first, first + 30))))
    assert len(bench.restrictions("ssp")) == 128
    assert bench.track.route.end.svl_m == approx(100 + 128 * 100)
    assert len(bench.events("capacity")) == 1


def test_too_many_tsrs_are_merged_and_none_is_lost(bench):
    tsrs = [p.Tsr(p.NON_REVOCABLE, 100 * n, 10, False, 30.0 - n / 10) for n in range(200)]
    bench.give(1, *tsrs, *tsrs[:50])
    assert len(bench.restrictions("tsr")) == 128
    assert all(bench.speed_at(100 + each.start_m + 5, "tsr") <= each.speed_mps for each in tsrs)
    assert bench.speed_at(150, "tsr") is None


def test_texts_are_bounded_and_the_oldest_gives_way(bench):
    bench.give(1, *(p.PlainText(f"text {n}") for n in range(40)))
    shown = [each.text for each in bench.track.texts.shown]
    assert 10 <= len(shown) < 40 and shown[-1] == "text 39"


@clause("A.3.6.1.1", "A.3.6.2.1")
def test_data_stay_for_300_m_behind_the_min_safe_rear_end_and_then_go(bench):
    """All ends at 300 m. The min safe rear end is 300 m beyond that when the front is at 819.2 m."""
    bench.give(
        1,
        *(ma(9000), ssp((0, 20.0), (200, 40.0)), gradient((0, 3), (200, 5))),
        *(p.Tsr(1, 0, 200, False, 10.0), p.Adhesion(0, 200, True)),
        p.AxleLoadProfile((axle_load(0, 200, 10.0),)),
    )

    def counts(at_m):
        bench.run_to(at_m)
        bench.give(1, ma(9000))
        route = bench.track.route
        return len(route.restrictions), len(route.gradients), len(route.slippery)

    assert (counts(818), counts(821)) == ((4, 2, 1), (1, 1, 0))


def test_data_behind_the_train_also_go_when_nothing_new_comes(bench):
    bench.give(1, p.Tsr(1, 0, 200, False, 10.0))
    route = bench.track.route
    bench.run_to(500)
    assert bench.track.route is route
    bench.run_to(2000)
    assert bench.track.route.restrictions == ()


@clause("3.11.12.6")
def test_a_default_gradient_replaces_the_one_before(bench):
    bench.give(1, p.DefaultGradient(4))
    bench.give(1, p.DefaultGradient(-9))
    assert bench.track.route.tsr_gradient == -9


def test_a_crossing_passed_without_an_ma_is_no_end_of_the_next_one():
    bench = Bench(Mode.SR)
    bench.group(1, 100)
    bench.give(1, p.LevelCrossing(1, 50, 10, False, 5.0))
    bench.run_to(200)
    bench.give(1, ma(900), *OPEN)
    assert bench.track.trip_m == approx(1000)


@clause("3.15.4.1.1", "3.15.4.2.1", "3.15.4.3", "3.15.4.4", "A.3.4.1.3 [1]")
def test_the_reversing_distance_counts_from_the_end_of_the_area_as_it_was_received(bench):
    reversing = bench.track.reversing
    bench.give(1, ma(3000), *OPEN, p.ReversingArea(0, 50), p.ReversingSupervision(100, 5.0))
    bench.give(1, p.ReversingArea(500, 500))
    assert not reversing.permitted
    bench.give(1, ma(700), p.ReversingSupervision(800, 8.0))
    assert (reversing.end.m, reversing.speed_mps) == (approx(300), 8.0)
    assert [(bench.run_to(at_m), reversing.permitted)[1] for at_m in (599, 601, 799, 801)] == [
        False,
        True,
        True,
        False,
    ]


@clause(
    "A.3.4.1.3 [7]",
    "A.3.4.1.3 [8]",
    "A.3.4.1.3 [10]",
    "A.3.4.1.3 [11]",
    "A.3.4.1.3 [12]",
    "A.3.4.1.3 [13]",
    "3.7.3.3",
)
@pytest.mark.parametrize("situation", ["c", "i"])
def test_a_shortening_takes_the_areas_and_texts_that_start_beyond_it(bench, situation):
    """At 300 m the max safe front end is at 314 m, which is also where the second section starts."""
    sections = (p.Section(214), p.Section(900, p.SectionTimer(10, 100)))
    profile = p.ModeProfile((p.ModeArea(400, Mode.OS, None, 100, 300),))
    texts = [p.PlainText(f"{at_m}", start=p.TextCondition(at_m)) for at_m in (210, 220)]
    bench.give(1, p.Level2Authority(sections), *OPEN, profile, *texts)
    bench.run_to(300)
    assert bench.track.areas.acknowledging
    if situation == "i":
        bench.track.shorten_to_train(CutCause(situation))
    bench.now_s = 11.0
    bench.run_to(300)
    end = bench.track.route.end
    assert (end.eoa_m, end.svl_m) == approx((300 if situation == "i" else 314, 314))
    assert (end.release is None) == (situation == "i")
    assert not bench.track.areas.acknowledging and bench.restrictions("ssp") == [(100, 314, 40.0)]
    assert [(each.cause, each.deleted) for each in iter(bench.track.next_cut, None)] == [(situation, True)]
    bench.run_to(330)
    assert [each.text for each in bench.track.texts.shown] == ["210"]


@clause("A.3.4.1.3 [10]")
def test_a_shortening_to_the_train_deletes_the_linking_ahead_of_it(bench):
    bench.give(1, ma(3000), *OPEN, p.Linking((link(1000, 2),)))
    bench.run_to(300)
    assert len(bench.track.linking.ahead) == 1
    bench.track.shorten_to_train("i")
    assert bench.track.linking.ahead == []


def _values(kmh, start_m=None, countries=(1,)):
    return p.NationalValuesOrder(p.NationalValues(v_nvstff_mps=kmh / 3.6), countries, start_m)


@clause("3.18.2.3", "3.18.2.8.1", "3.18.2.9")
def test_new_national_values_delete_those_that_wait_and_overwrite_those_of_any_country(bench):
    bench.give(1, _values(10))
    bench.give(1, _values(15, start_m=100))
    bench.give(1, _values(20, start_m=300, countries=(2,)))
    speeds = [(bench.run_to(at_m), bench.track.national.v_nvstff_mps * 3.6)[1] for at_m in (250, 399, 401)]
    assert speeds == approx([10, 10, 20])


@clause("3.15.9.3", "3.15.9.4", "3.15.9.5", "3.15.9.6")
def test_a_cover_lasts_for_its_latest_validity_also_without_power(bench):
    bench.give(1, p.VbcOrder(5, 1, 100.0))
    bench.now_s = 50.0
    bench.give(1, p.VbcOrder(5, 1, 200.0))
    bench = Bench(stored=bench.track.stored.aged(150))
    heard = []
    for nid_bg, now_s in ((2, 49.0), (3, 51.0)):
        bench.now_s = now_s
        telegram = _telegrams(nid_bg, "0: NID_VBCMK=5")[0]
        heard.append(len(bench.run_to(100 * nid_bg, telegram)))
    assert heard == [0, 1]


@clause("3.15.9.5")
def test_a_group_of_another_country_deletes_a_cover(bench):
    bench.give(1, p.VbcOrder(5, 1, 100.0), p.VbcOrder(5, 2, 100.0))
    bench.group(2, 200, nid_c=2)
    assert bench.track.covers.identities == ((2, 5),)


def _kilometre(*nids):
    return p.GeographicalPosition(
        tuple(p.KilometreReference(p.GroupId(1, n), 0, True, 1000.0 * n) for n in nids)
    )


@clause("3.6.6.3", "3.6.6.4.1", "3.6.6.9.1")
def test_by_radio_the_kilometre_counts_from_the_latest_group_and_goes_on_until_a_new_one_applies(bench):
    bench.group(2, 200)
    bench.give(2, _kilometre(1, 2, 3))
    bench.give(2, _kilometre(4))
    bench.group(3, 300)
    assert bench.track.geographical_m == 2103
    bench.group(4, 400)
    assert bench.track.geographical_m == 4003


@clause("3.6.6.4.3")
def test_a_change_of_orientation_deletes_the_announced_kilometre_references(bench):
    bench.give(1, _kilometre(2))
    for cab in (Cab.B, Cab.A):
        bench.position.advance(bench.position.odometry, cab)
    bench.group(2, 200)
    assert bench.track.geographical_m is None


_FOR_NTC = "44: Q_DIR=1 NID_XUSER=102 NID_NTC=20"


@clause("3.6.3.1.4", "3.6.3.1.4.1")
def test_of_the_directional_data_of_a_single_balise_only_those_for_a_national_system_pass(bench):
    (message,) = bench.run_to(200, _telegrams(2, _FOR_NTC, "137: Q_DIR=1 Q_SRSTOP=0")[0])
    assert [each.NID for each in message.packets] == [44]


@clause("3.16.2.4.8.2", "3.16.2.4.8.2.1")
def test_of_the_first_of_two_duplicates_only_data_for_a_national_system_count(bench):
    pair = {0: {"M_DUP": 1}, 1: {"M_DUP": 2}}
    first, second = _telegrams(2, _FOR_NTC, "137: Q_DIR=1 Q_SRSTOP=0", header=pair, balises=2)
    (message,) = bench.run_to(200, first) + bench.run_to(203, second)
    assert [each.NID for each in message.packets] == [44]


@clause("3.15.9.3.1")
def test_a_cover_hides_a_balise_of_a_version_that_would_trip_the_train(bench):
    bench.give(1, p.VbcOrder(5, 1, 100.0))
    covered, bare = (
        _telegrams(2, f"0: NID_VBCMK={mark}", header={0: {"M_VERSION": 48}})[0] for mark in (5, 6)
    )
    assert bench.run_to(200, covered) == []
    assert [each.trip for each in bench.run_to(300, bare)] == [Event.UNSUPPORTED_VERSION]

"""Builds the `Display` of each cycle from what the other parts know."""

from collections.abc import Iterable

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.core.contribution import NO_CONTRIBUTION, Contribution
from evc.kernel.driver import outputs
from evc.kernel.driver.acknowledgements import Acknowledgements
from evc.kernel.driver.messages import FIRST_ID, SystemMessages
from evc.kernel.driver.planning import Overview
from evc.kernel.driver.sounds import Sounds
from evc.kernel.tables import display_modes
from evc.language.modes import Mode
from evc.ports.display import (
    AckRequest,
    Display,
    Front,
    Indications,
    Planning,
    Prompt,
    Speeds,
    StoredEntries,
    Text,
)
from evc.ports.driver import Action

_TOGGLES = {
    Action.SHOW_LIMITS: ("limits", True),
    Action.HIDE_LIMITS: ("limits", False),
    Action.SHOW_POSITION: ("position", True),
    Action.HIDE_POSITION: ("position", False),
    Action.SHOW_TUNNEL: ("tunnel", True),
    Action.HIDE_TUNNEL: ("tunnel", False),
}
_ISOLATED = (Text(FIRST_ID - 1, "ETCS isolated", from_track=False, important=True),)


@saving.part(
    "panel",
    saves="_requested _indications _ack",
    rebuilt="_given _arranged _offered _texts _hidden _plans _locates _counts_down",
)
class Panel:
    """The driver's side of the kernel. Arguments compare fastest if kept until they change."""

    def __init__(self) -> None:
        self.acknowledgements = Acknowledgements()
        self.messages = SystemMessages(self.acknowledgements)
        self._overview = Overview()
        self._sounds = Sounds()
        self._requested = {"limits": False, "position": False, "tunnel": False}
        self._given: tuple[object, ...] = ()
        self._indications = Indications()
        self._offered: tuple[Action, ...] = ()
        self._texts: tuple[Text, ...] = ()
        self._ack: AckRequest | None = None
        self._arranged = Display()
        """The part that seldom changes."""
        self._hidden: dict[str, None] = {}
        self._plans = self._locates = self._counts_down = False

    def toggle(self, action: Action) -> bool:
        """Take a press that only shows or hides something. False if the action is of another kind."""
        toggled = _TOGGLES.get(action)
        if toggled is not None:
            self._requested[toggled[0]] = toggled[1]
            self._given = ()
        return toggled is not None

    def plan(
        self,
        speeds: Iterable[tuple[float, float]],
        gradients: Iterable[tuple[float, int | None]],
        orders: Iterable[tuple[float, str, Front]],
        end_m: float | None,
        end_kmh: float = 0.0,
    ) -> None:
        """Give the route anew whenever the MRSP, the track data, an EOA or their reference change.

        The lists are as in `Planning`, but whole. `end_m` is the nearest of the EOA, the LOA and the
        temporary EOAs (3.15.10.5), and None without an MA.
        """
        self._overview.replace(
            speeds=speeds, gradients=gradients, orders=orders, end_m=end_m, end_kmh=end_kmh
        )

    def display(
        self,
        now_s: float,
        speeds: Speeds,
        indications: Indications,
        offered: tuple[Action, ...],
        prompt: Prompt | None,
        texts: tuple[Text, ...],
        entries: StoredEntries,
        min_front_m: float = 0.0,
        front_m: float = 0.0,
        max_front_m: float = 0.0,
        geographical_position_m: float | None = None,
        tunnel_distance_m: float | None = None,
        equipment: Contribution = NO_CONTRIBUTION,
        vehicle_texts: tuple[Text, ...] = (),
    ) -> Display:
        """End the cycle. Give all that is known, in any mode: 4.7.2 is applied here.

        The offers to show and hide limits, position and tunnel stopping area are added to `offered`.
        """
        messages = self.messages.update(now_s, indications.mode, speeds.speed_kmh > 0)
        messages += equipment.national_texts + vehicle_texts
        queue = self.acknowledgements
        ack = queue.present(now_s)
        if not indications.cab_open:
            # 4.4.7.1.4, 4.4.13.1.6: the request stands, and shows when a desk is open again.
            ack = None
        located = geographical_position_m is not None
        given = (indications, offered, texts, messages, ack, queue.subjects, located)
        if given != self._given:
            self._given = given
            self._arrange(
                known=indications,
                offered=offered,
                trackside=texts,
                messages=messages,
                ack=ack,
                located=located,
            )
        if self._hidden:
            speeds = _blanked(speeds, self._hidden)
        sounds = self._sounds
        last = sounds.last
        if (
            speeds.status is not last.status
            or speeds.monitoring is not last.monitoring
            or speeds.target_changes != last.target_changes
            or (speeds.time_to_indication_s is None) is not (last.time_to_indication_s is None)
        ):
            sounds.supervision(speeds, indications.mode)
        planning: Planning | None = None
        if self._plans:
            overview = self._overview
            if not overview.from_m <= min_front_m < overview.until_m:
                overview.cut(min_front_m)
            planning = overview.shown
        return replace(
            self._arranged,
            speeds=speeds,
            prompt=prompt,
            front_m=front_m,
            min_front_m=min_front_m,
            max_front_m=max_front_m,
            planning=planning,
            entries=entries,
            geographical_position_m=geographical_position_m if self._locates else None,
            tunnel_distance_m=tunnel_distance_m if self._counts_down else None,
            info_sounds=sounds.info,
            overspeed_sounds=sounds.overspeed,
            warning_sound=sounds.warning or equipment.warning_sound,
            ato=equipment.ato,
            national=equipment.national,
        )

    def _arrange(
        self,
        known: Indications,
        offered: tuple[Action, ...],
        trackside: tuple[Text, ...],
        messages: tuple[Text, ...],
        ack: AckRequest | None,
        located: bool,
    ) -> None:
        mode, requested = known.mode, self._requested
        if mode is not self._indications.mode:
            # ERA_ERTMS_015560 8.2.2.4.5
            requested["limits"] = False
        # 5.18.8.2
        shown = outputs.shown_indications(known, requested["tunnel"])
        available = {
            "limits": known.cab_open and mode in display_modes.LIMITS_ON_REQUEST,
            "position": known.cab_open and located and mode in display_modes.GEOGRAPHICAL_POSITION,
            "tunnel": shown.tunnel is not None,
        }
        offered += tuple(
            action for action, (what, on) in _TOGGLES.items() if available[what] and requested[what] != on
        )
        # ERA_ERTMS_015560 5.4.1.9: a text that is to be acknowledged waits for its turn.
        waiting = set(self.acknowledgements.text_ids()) - {None if ack is None else ack.text_id}
        if mode is Mode.IS:
            # 4.4.3.1.2: this mode has no symbol.
            messages = _ISOLATED
        texts = (
            (trackside if mode in display_modes.TRACKSIDE_TEXTS else ()) + messages if known.cab_open else ()
        )
        texts = tuple(text for text in texts if text.id not in waiting)

        self._sounds.notices(texts, ack, ack is not None and ack is not self._ack, shown.brake)
        self._ack = ack
        if shown != self._indications:
            self._indications = shown
        if offered != self._offered:
            self._offered = offered
        if texts != self._texts:
            self._texts = texts
        self._arranged = Display(
            indications=self._indications, offered=self._offered, ack=ack, texts=self._texts
        )
        self._hidden = outputs.hidden_speeds(mode, requested["limits"])
        # ERA_ERTMS_015560 8.3.1.1
        on_sight = mode is Mode.OS and requested["limits"] and Action.TRACK_AHEAD_FREE not in offered
        self._plans = mode in display_modes.PLANNING or on_sight
        # 3.6.6.1
        self._locates = available["position"] and requested["position"]
        self._counts_down = shown.tunnel == "TC37"


def _blanked(speeds: Speeds, hidden: dict[str, None]) -> Speeds:
    """The pointer keeps its colour where the limits that decide it are not shown."""
    above_limit, at_target = speeds.pointer_limits()
    return replace(speeds, above_limit=above_limit, at_target=at_target, **hidden)

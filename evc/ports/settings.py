"""What is fixed for an on-board: the `[onboard]` section of a configuration."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from evc.language.envelope import ENVELOPES, EnvelopeName
from evc.ports.braking import BrakeSettings
from evc.ports.conforming import conform
from evc.ports.entry import EntryRules, EntrySettings
from evc.ports.stm import MAX_STMS, NidStm, StmChoice, SystemName
from evc.ports.train import TrainData


class OnboardSettings(Struct, frozen=True, forbid_unknown_fields=True):
    nid_engine: Annotated[int, Meta(ge=0, le=2**24 - 1)] = 1
    envelope: EnvelopeName = "2.1"
    antenna_m: Annotated[float, Meta(ge=0, le=4095)] = 0.0
    """Behind the front of cab A."""
    engine_length_m: Annotated[float, Meta(gt=0, le=4095)] | None = None
    """From cab A to cab B; None if that is the whole train length."""
    ntc: Annotated[tuple[Annotated[int, Meta(ge=0, le=255)], ...], Meta(max_length=31)] = ()
    """NID_NTC of the national systems that are fitted without an STM, and count as always available."""
    stm: Annotated[tuple[NidStm, ...], Meta(max_length=MAX_STMS)] = ()
    """NID_STM of the STMs installed. Each serves the level NTC of its own number."""
    stm_table: Annotated[tuple[StmChoice, ...], Meta(max_length=31)] = ()
    """The STMs of the levels that have another number, or more than one STM."""
    radio_network: Annotated[int, Meta(ge=0, le=2**24 - 1)] = 0x204FFF
    """NID_MN, until the track or the driver gives another."""
    radio_terminals: Literal[1, 2] = 2
    """With one, only one session is held at a time (3.15.1.3.2)."""
    radio_systems: Literal["both", "gsm_r", "frmcs"] = "both"
    """Those installed, in envelope 3.0. The others have GSM-R alone."""
    radio_network_type: Literal["gsm_r", "frmcs_and_gsm_r", "frmcs"] = "gsm_r"
    """In envelope 3.0, until the track or the driver gives another."""
    ato: bool = False
    """An ATO on-board is connected. Envelope 2.1 does not use it."""
    cold_movement_detector: bool = False
    manual_track_conditions: bool = False
    """The driver, not the vehicle, lowers the pantograph and does what other track conditions ask (5.18)."""
    train: TrainData = TrainData()
    """Proposed to the driver."""
    manoeuvre_train: TrainData | None = None
    """The default Train Data of a Supervised Manoeuvre, but for the length (3.18.3.9); None for `train`."""
    validate_external_train_data: bool = False
    """Whether the driver has to validate Train Data that the vehicle changes (5.17.2.2 D0)."""
    brakes: BrakeSettings = BrakeSettings()
    entry: EntrySettings = EntrySettings()
    ntc_names: Annotated[tuple[SystemName, ...], Meta(max_length=31)] = ()
    """What the display calls the national systems."""

    def __post_init__(self) -> None:
        conform(self)
        for row in self.stm_table:
            if missing := [nid for nid in row.stm if nid not in self.stm]:
                raise ValueError(f"stm_table: NTC {row.ntc} names STM {missing[0]}, which is not in stm")
        if len({row.ntc for row in self.stm_table}) < len(self.stm_table):
            raise ValueError("stm_table: two rows have the same ntc")
        if len(self.national_systems) > 31:
            raise ValueError("ntc, stm and stm_table together name more than 31 national systems")
        for each in self.ntc_names:
            if each.ntc not in self.national_systems:
                raise ValueError(f"ntc_names: NTC {each.ntc} is not in ntc, stm or stm_table")
        self.entry_rules.verify()

    @property
    def entry_rules(self) -> EntryRules:
        return EntryRules(self.entry, converted=not self.brakes.models)

    @property
    def named_systems(self) -> tuple[tuple[int, str], ...]:
        """Each of `national_systems` with its name, if it has one."""
        names = {each.ntc: each.name for each in self.ntc_names}
        return tuple((ntc, names.get(ntc, "")) for ntc in self.national_systems)

    @property
    def national_systems(self) -> tuple[int, ...]:
        """NID_NTC of all that are fitted, with or without an STM."""
        return tuple(dict.fromkeys((*self.ntc, *self.stm, *(row.ntc for row in self.stm_table))))

    @property
    def has_ato(self) -> bool:
        return self.ato and ENVELOPES[self.envelope].has_ato

"""Packets in the notation of a scenario file, from metres and km/h. `old` selects the layout of version 1."""

from collections.abc import Sequence
from itertools import pairwise

NOW = INFINITE = 32767
RADIO = "NID_RADIO=0x1001FFFFFFFFFFFF"
LEVEL_CODES = {"0": 0, "NTC": 1, "1": 2, "2": 3}
MODE_CODES = {"OS": 0, "SH": 1, "LS": 2}
NTC = 20

_NATIONAL = (
    "V_NVSHUNT=6 V_NVSTFF=8 V_NVONSIGHT=6 V_NVLIMSUPERV=20 V_NVUNFIT=20 V_NVREL=8 D_NVROLL=2 "
    "Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVGUIPERM=0 Q_NVSBFBPERM=0 Q_NVINHSMICPERM=0 V_NVALLOWOVTRP=0 "
    "V_NVSUPOVTRP=6 D_NVOVTRP=200 T_NVOVTRP=60 D_NVPOTRP=200 M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1 "
    "D_NVSTFF=32767 Q_NVDRIVER_ADHES=0 A_NVMAXREDADH1=20 A_NVMAXREDADH2=14 A_NVMAXREDADH3=14 "
    "Q_NVLOCACC=12 M_NVAVADH=0 M_NVEBCL=9 Q_NVKINT=0"
)
"""The defaults of A.3.2."""
_NOT_IN_1 = ("V_NVLIMSUPERV", "Q_NVGUIPERM", "Q_NVSBFBPERM", "Q_NVINHSMICPERM")


def plain(number: int, fields: str = "") -> str:
    return f"{number}: Q_DIR=1 {fields}".rstrip()


def located(number: int, fields: str) -> str:
    return f"{number}: Q_DIR=1 Q_SCALE=1 {fields}"


def some(items: Sequence[str]) -> str:
    """A list whose first item stands before its count."""
    return f"{items[0]} {counted(items[1:])}"


def counted(items: Sequence[str]) -> str:
    return " ".join([f"N_ITER={len(items)}", *items])


def increments(starts_m: Sequence[int]) -> list[int]:
    return [b - a for a, b in pairwise([0, *starts_m])]


def national(countries: Sequence[int], start_m: int = NOW, old: bool = False, **codes: int) -> str:
    fields = [field.split("=") for field in _NATIONAL.split()]
    listed = [f"NID_C={each}" for each in countries]
    if old:
        fields = [field for field in fields[:22] if field[0] not in _NOT_IN_1]
        start_m %= NOW
    values = " ".join(f"{name}={codes.get(name, code)}" for name, code in fields)
    return located(3, f"D_VALIDNV={start_m} {counted(listed) if old else some(listed)} {values}")


def authority(
    end_m: int,
    signal_kmh: int | None = None,
    target: str = "V_EMA=0 T_EMA=1023",
    sections: Sequence[str] = (),
    ending: str = "Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0",
) -> str:
    """Of level 1 if it has a signal speed. `end_m` is the length of the End Section."""
    fields = f"{target} {counted(sections)} L_ENDSECTION={end_m} {ending}"
    return located(15, fields) if signal_kmh is None else located(12, f"V_MAIN={signal_kmh // 5} {fields}")


def gradients(steps: Sequence[tuple[int, int]], end_m: int) -> str:
    """(start, per mille uphill)."""
    starts_m = increments([*(start_m for start_m, _ in steps), end_m])
    slopes = [*(slope for _, slope in steps), 255]
    items = zip(starts_m, slopes, strict=True)
    return located(21, some([f"D_GRADIENT={d} Q_GDIR={int(g >= 0)} G_A={abs(g)}" for d, g in items]))


def speeds(steps: Sequence[tuple[int, int]], end_m: int, front: int = 1) -> str:
    """(start, km/h). With `front` 0 a step up waits for the rear of the train."""
    starts_m = increments([*(start_m for start_m, _ in steps), end_m])
    codes = [*(speed_kmh // 5 for _, speed_kmh in steps), 127]
    items = zip(starts_m, codes, strict=True)
    return located(27, some([f"D_STATIC={d} V_STATIC={v} Q_FRONT={front} N_ITER=0" for d, v in items]))


def tsr(nid_tsr: int, start_m: int, length_m: int, speed_kmh: int, front: int = 1) -> str:
    fields = f"NID_TSR={nid_tsr} D_TSR={start_m} L_TSR={length_m} Q_FRONT={front} V_TSR={speed_kmh // 5}"
    return located(65, fields)


def level(name: str) -> str:
    return f"M_LEVELTR={LEVEL_CODES[name]}" + f" NID_NTC={NTC}" * (name == "NTC")


def level_order(names: Sequence[str], distance_m: int = NOW, ack_m: int = 0) -> str:
    return located(41, f"D_LEVELTR={distance_m} " + some([f"{level(n)} L_ACKLEVELTR={ack_m}" for n in names]))


def session(establish: bool, nid_rbc: int, sleeping: int = 0) -> str:
    return plain(42, f"Q_RBC={int(establish)} NID_C=1 NID_RBC={nid_rbc} {RADIO} Q_SLEEPSESSION={sleeping}")


def handover(distance_m: int, nid_rbc: int, sleeping: int = 0) -> str:
    return located(131, f"D_RBCTR={distance_m} NID_C=1 NID_RBC={nid_rbc} {RADIO} Q_SLEEPSESSION={sleeping}")


def groups(nid_bgs: Sequence[int]) -> str:
    return counted([f"Q_NEWCOUNTRY=0 NID_BG={each}" for each in nid_bgs])

"""The modes (4.3.2) and levels (5.10.2.1), by their SRS names."""

from enum import StrEnum


class Mode(StrEnum):
    NP = "NP"
    SB = "SB"
    PS = "PS"
    SH = "SH"
    SM = "SM"
    FS = "FS"
    AD = "AD"
    LS = "LS"
    SR = "SR"
    OS = "OS"
    SL = "SL"
    NL = "NL"
    UN = "UN"
    TR = "TR"
    PT = "PT"
    SF = "SF"
    IS = "IS"
    SN = "SN"
    RV = "RV"


class Level(StrEnum):
    L0 = "0"
    NTC = "NTC"
    L1 = "1"
    L2 = "2"

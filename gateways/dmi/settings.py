"""The `[dmi]` section of the configuration."""

from pathlib import Path
from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from msgspec import Meta

from evc.errors import InputError
from evc.runtime.address import Address, HostPort, is_loopback, join
from evc.runtime.convert import shown
from evc.runtime.sections import StreamDeviceSettings
from evc.runtime.textfile import read_text
from gateways.dmi.stm_layout import StmLayout

MIN_TOKEN_CHARACTERS = 16

_Versions = Annotated[tuple[Annotated[str, Meta(min_length=3, max_length=3)], ...], Meta(max_length=100)]
_Language = Annotated[str, Meta(pattern=r"^[a-z]{2}\Z")]


class DmiSettings(StreamDeviceSettings, frozen=True, kw_only=True):
    emulator: Address = Address("tcp://127.0.0.1:15010")
    silence_s: Annotated[float, Meta(ge=0.2, le=600)] = 3.0
    """A DMI that sends no valid telegram for this long is lost."""
    software_versions: _Versions = ()
    """The values of SW_INTERFACE_EVC_DMI_VERSION that are accepted; with none, any is."""
    data_versions: _Versions = ()
    """The same for DP_INTERFACE_EVC_DMI_VERSION."""
    identifiers: Path | None = None
    """An edited copy of the table of identifiers."""
    languages: Annotated[tuple[_Language, ...], Meta(min_length=1, max_length=31)] = ("en", "de", "fr", "nl")
    time_zone: str | None = None
    """Of the local time, such as "Europe/Amsterdam"; by default the recorder's, or else the machine's."""
    page: HostPort = HostPort("127.0.0.1:8015")
    """Where the emulated DMI serves its page."""
    page_token_file: Path | None = None
    """Holds the secret that a browser must give. Needed unless the page is on loopback."""
    dial_kmh: Literal[140, 180, 250, 400] = 250
    """The range of the emulated DMI's speed dial."""
    stm_layouts: Annotated[tuple[StmLayout, ...], Meta(max_length=12)] = ()
    """Of the STMs that use the customisable DMI service."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self.zone()
        if self.page_token_file is None and not is_loopback(self.page.host):
            raise ValueError(
                f'the page at {self.page} is beyond loopback; set "page_token_file" to a file that holds a '
                f"secret of at least {MIN_TOKEN_CHARACTERS} characters"
            )
        if self.identifiers is not None:
            from gateways.dmi.identifiers import Identifiers

            try:
                Identifiers(self.identifiers)
            except InputError as error:
                raise ValueError(str(error)) from None

    def zone(self) -> ZoneInfo | None:
        try:
            return None if self.time_zone is None else ZoneInfo(self.time_zone)
        except (KeyError, ValueError, OSError):
            cause = 'is not a time zone of this machine, such as "Europe/Amsterdam"'
            raise ValueError(f"time_zone {shown(self.time_zone)} {cause}") from None

    def page_token(self) -> str | None:
        """Raises InputError."""
        if self.page_token_file is None:
            return None
        token = read_text(self.page_token_file, 4096).strip()
        if len(token) < MIN_TOKEN_CHARACTERS:
            raise InputError(
                f"{self.page_token_file}: a token needs {MIN_TOKEN_CHARACTERS} characters or more"
            )
        return token

    @property
    def page_url(self) -> str:
        """Without the token."""
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(self.page.host, self.page.host)
        return f"http://{join(host, self.page.port)}/"

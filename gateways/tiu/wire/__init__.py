"""The packets between the EVC and the train interface unit (openETCS API, Application Layer v1.2, section 5).

Each layout holds one packet, filled with zeros to a byte. `read` gives a record by variable name, with
negative numbers where the variable is signed; `write` takes one, and computes L_PACKET and the counts.
"""

from evc.language.codec import LayoutCodec
from gateways.tiu.wire import incoming, outgoing
from gateways.tiu.wire.incoming import IN, SENSORS
from gateways.tiu.wire.outgoing import OUT

IN_CODEC = LayoutCodec(IN)
OUT_CODEC = LayoutCodec(OUT)
NUMBERS = {IN: frozenset(incoming.PACKETS), OUT: frozenset(outgoing.PACKETS)}
"""The packets that the API defines in each direction."""

__all__ = ["IN", "IN_CODEC", "NUMBERS", "OUT", "OUT_CODEC", "SENSORS"]

"""An instance as one word of a page address: its version, a dot, and its JSON, packed."""

import base64
import json
import zlib

from cacap_core.formats import native
from cacap_core.model import limits
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.instance import Instance

VERSIONS = ("1", "2", "3")
LONGEST = 60_000  # the server refuses much longer addresses
_DAMAGED = "The link is cut off or damaged. Copy the whole link again."


def pack(instance: Instance) -> str:
    """The token of an instance."""
    data = native.to_data(instance, brief=True)
    text = json.dumps(data, separators=(",", ":"), ensure_ascii=False)
    return f"{data['version']}.{pack_text(text)}"


def unpack(token: str) -> Instance:
    """The instance of a token."""
    version, _, packed = token.partition(".")
    if version not in VERSIONS and version.isdigit() and packed:
        raise InputError(f"The link has version {version[:9]}, from a newer cacap. Upgrade cacap.")
    text = unpack_text(packed)
    if version not in VERSIONS:
        raise InputError(_DAMAGED)
    return native.read(text).instance()


def pack_text(text: str) -> str:
    """Any text, compressed and safe for an address."""
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def unpack_text(packed: str) -> str:
    """The reverse of `pack_text`. It never inflates past the size limit."""
    inflater = zlib.decompressobj()
    try:
        content = inflater.decompress(base64.urlsafe_b64decode(packed + "=="), limits.MAX_BYTES + 1)
    except (ValueError, zlib.error) as error:
        raise InputError(_DAMAGED) from error
    if len(content) > limits.MAX_BYTES:
        raise LimitError(
            f"The link unpacks to more than {limits.MAX_BYTES >> 20} MB, which is the limit. "
            "Ask for a smaller instance."
        )
    if not inflater.eof:
        raise InputError(_DAMAGED)
    return content.decode(errors="replace")

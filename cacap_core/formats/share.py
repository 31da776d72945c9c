"""An instance as one word of a page address: its version, a dot, and its JSON, packed."""

import base64
import json
import zlib

from cacap_core.formats import native
from cacap_core.model import limits
from cacap_core.model.errors import InputError, LimitError
from cacap_core.model.instance import Instance

VERSIONS = ("1", "2")
LONGEST = 60_000  # the server refuses much longer addresses


def pack(instance: Instance) -> str:
    """The token of an instance."""
    data = native.to_data(instance, brief=True)
    text = json.dumps(data, separators=(",", ":"), ensure_ascii=False)
    packed = base64.urlsafe_b64encode(zlib.compress(text.encode(), 9))
    return f"{data['version']}.{packed.decode().rstrip('=')}"


def unpack(token: str) -> Instance:
    """The instance of a token. It is never inflated past the size limit."""
    version, _, packed = token.partition(".")
    if version not in VERSIONS and version.isdigit() and packed:
        raise InputError(f"The link has version {version[:9]}, from a newer cacap. Upgrade cacap.")
    damaged = InputError("The link is cut off or damaged. Copy the whole link again.")
    inflater = zlib.decompressobj()
    try:
        content = inflater.decompress(base64.urlsafe_b64decode(packed + "=="), limits.MAX_BYTES + 1)
    except (ValueError, zlib.error) as error:
        raise damaged from error
    if len(content) > limits.MAX_BYTES:
        raise LimitError(
            f"The link unpacks to more than {limits.MAX_BYTES >> 20} MB, which is the limit. "
            "Ask for a smaller instance."
        )
    if not inflater.eof or version not in VERSIONS:
        raise damaged
    return native.read(content.decode(errors="replace")).instance()

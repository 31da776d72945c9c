"""A user without a browser, who speaks Streamlit's protocol. Thirty cost the machine little."""

from dataclasses import dataclass, field
from typing import Any, Self

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect


@dataclass
class Page:
    """What one run of a page has sent."""

    alerts: list[str] = field(default_factory=list)
    progress: list[str] = field(default_factory=list)
    components: dict[str, str] = field(default_factory=dict)  # the data of each, by its name
    chosen: list[int] = field(default_factory=list)  # the place of the choice in each row of them

    def note(self, element: Any) -> None:
        """Take in an element of the page."""
        match element.WhichOneof("type"):
            case "alert":
                self.alerts.append(element.alert.body)
            case "exception":
                self.alerts.append(element.exception.message)
            case "progress":
                self.progress.append(element.progress.text)
            case "button_group":
                self.chosen += element.button_group.default[:1]
            case "bidi_component":
                self.components[element.bidi_component.component_name] = element.bidi_component.json


class LightClient:
    """One tab. Like a browser, it keeps large messages, and tells the server which it has."""

    _socket: ClientConnection

    def __init__(self, url: str) -> None:
        self._url = url.replace("http", "ws", 1) + "/_stcore/stream"
        self._kept: dict[str, ForwardMsg] = {}

    async def __aenter__(self) -> Self:
        self._socket = await connect(
            self._url, max_size=None, open_timeout=None, ping_interval=None, proxy=None
        )
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._socket.close()

    async def open(self, page: str, query: str = "", until: str = "") -> Page:
        """Ask for a page, and wait for all of it, or only `until` its progress has this word."""
        request = BackMsg()
        request.rerun_script.page_name, request.rerun_script.query_string = page, query
        request.rerun_script.cached_message_hashes.extend(self._kept)
        await self._socket.send(request.SerializeToString())
        shown = Page()
        while not (until and until in str(shown.progress[-1:])):
            message = ForwardMsg.FromString(await self._socket.recv(decode=False))
            if message.metadata.cacheable:
                self._kept[message.hash] = message
            message = self._kept.get(message.ref_hash, message)
            if message.HasField("delta"):
                shown.note(message.delta.new_element)
            elif (
                message.HasField("script_finished")
                and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            ):
                break
        return shown

    async def drain(self) -> None:
        """Go on listening, as an open tab does."""
        async for _ in self._socket:
            pass

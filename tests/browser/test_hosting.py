"""The app behind a real nginx, under host names, and in the browser's history."""

import http.client
import re
import signal
import socket
import sys
from bisect import bisect
from contextlib import contextmanager
from random import Random
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from benchmarks.harness import Server
from cacap_core import Instance, dumps
from cacap_core.cli.arguments import parse
from cacap_core.cli.serve import server_command
from cacap_core.formats import share
from tests.browser.driven import PATIENCE, until
from tests.browser.slow_line import SlowLine
from tests.brute import ROOT
from tests.tools import require

DOCS = (ROOT / "docs/serving.md").read_text(encoding="utf-8")
HOST = "cacap.localhost"  # Chromium takes it for loopback
AROUND = """daemon off; master_process off; pid nginx.pid; events {{}}
http {{
    access_log off;
    client_body_temp_path a; proxy_temp_path b; fastcgi_temp_path c; uwsgi_temp_path d;
    scgi_temp_path e;
    server {{ listen 127.0.0.1:{port} default_server; return 404; }}
    {ours}
}}"""


@contextmanager
def nginx(folder, app, without="no line", path="/"):
    """With the configuration of the docs, beside another site, as on most computers."""
    proxy = Server(["sh", "-c", 'exec "$0" -e stderr -p . -c nginx.conf', require("nginx")], folder)
    ours = re.search(r"```nginx\n(.*?)```", DOCS, re.DOTALL)[1]
    ours = ours.replace("listen 80", f"listen 127.0.0.1:{proxy.port}")
    ours = ours.replace(":8501", f":{app.port}").replace("cacap.example.org", HOST)
    ours = ours.replace("location / ", f"location {path} ")
    ours = re.sub(rf"(?m)^{without}.*", "", ours)
    (folder / "nginx.conf").write_text(AROUND.format(port=proxy.port, ours=ours))
    proxy.url = f"http://{HOST}:{proxy.port}"
    with proxy:
        yield proxy


def with_the_longest_link():
    rng = Random(0)
    edges = [("hub", rng.randbytes(50).hex()) for _ in range(1000)]

    def length(size):
        return len(f"s={share.pack(Instance.of(edges[:size]))}")

    return Instance.of(edges[: bisect(range(1000), share.LONGEST, key=length) - 1])


def test_the_longest_link_and_a_large_file_pass_nginx(visit, tmp_path, monkeypatch):
    variable = re.search(r"(\w+)=cacap.example.org cacap", DOCS)[1]
    monkeypatch.setenv(variable, HOST)
    instance = with_the_longest_link()
    path = f"/build?s={share.pack(instance)}"
    assert len(path) > share.LONGEST - 200
    with Server() as app:
        with nginx(tmp_path, app, without="large_client") as plain:
            refused = http.client.HTTPConnection("127.0.0.1", plain.port)
            refused.request("GET", path, headers={"Host": HOST})
            assert refused.getresponse().status == 414
        with nginx(tmp_path, app) as proxy:
            user = visit(path, at=proxy)
            user.press("Text", "tab")
            text = user.page.get_by_label("The instance as text")
            expect(text).to_have_value(re.compile(instance.nodes[-1]))
            user.switch("Reduce")
            user.page.reload()
            expect(user.caption).to_contain_text(f"{len(instance.edges):,} terminals")
            user.switch("Build")
            padded = dumps(Instance.of([("x", "y"), ("y", "z")])).encode() + b" " * 4_000_000
            file = {"name": "padded.json", "mimeType": "text/plain", "buffer": padded}
            user.page.locator("input[type=file]").set_input_files(file)
            expect(user.node("z")).to_be_visible()


def accepts(server, host):
    with socket.create_connection(("127.0.0.1", server.port)) as line:
        try:
            with connect(f"ws://{host}:{server.port}/_stcore/stream", sock=line):
                return True
        except InvalidStatus:
            return False


@pytest.mark.slow
def test_only_local_names_are_accepted_unless_for_a_classroom(server):
    names = ["localhost", "127.0.0.1", "[::1]", "rebound.example", "localhost.example"]
    assert [accepts(server, name) for name in names] == [True] * 3 + [False] * 2
    command = server_command(parse(["--classroom", "--no-browser"]))
    command[command.index("--server.address=0.0.0.0")] = "--server.address=127.0.0.1"
    with Server(command, flag="--server.port") as classroom:
        assert all(accepts(classroom, name) for name in names)


@pytest.mark.slow
def test_the_app_opens_a_browser_and_stops_on_an_interrupt(tmp_path, monkeypatch):
    opened = tmp_path / "opened.txt"
    monkeypatch.setenv("BROWSER", f"sh -c 'echo %s > {opened}'")
    monkeypatch.setenv("STREAMLIT_SERVER_HEADLESS", "false")
    with Server([sys.executable, "-m", "cacap_core"]) as app:
        address = until(lambda: opened.exists() and opened.read_text(), "the browser")
        assert address.strip() == app.url
        with connect(f"ws://127.0.0.1:{app.port}/_stcore/stream", proxy=None):
            app.process.send_signal(signal.SIGINT)
            assert app.process.wait(PATIENCE) == 0


def test_the_pages_are_served_under_a_base_path(visit, tmp_path, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", "maths/cacap")
    monkeypatch.setenv("STREAMLIT_SERVER_ALLOWED_HOSTS", HOST)
    with Server() as app, nginx(tmp_path, app, path="/maths/cacap") as proxy:
        for path in ("/maths/cacap", "/maths/cacap/round"):
            user = visit(path, at=proxy)
            expect(user.caption).not_to_be_empty()
            assert "too old for cacap" in user.page.content()
        key = user.export("Worksheet").path().read_text(encoding="utf-8")
        assert f'href="{proxy.url}/maths/cacap/reduce?' in key


def test_one_press_of_back_goes_back_one_page_with_the_drawing(visit):
    user = visit("/")
    entries = user.page.evaluate("history.length")
    user.switch("Build")
    user.choose("Instance", "A first tree")
    user.drag("a", (700, 250))
    user.saved()
    user.place([(30, 30), (90, 30)])
    user.saved()
    drawn, query = set(user.names()), user.page.url.split("?")[1]
    user.switch("Compare")
    user.press("Known ratios", "radio")
    user.switch("Lessons")
    assert user.page.evaluate("history.length") == entries + 3
    for title in ("Compare", "Build", "Start"):
        user.page.go_back()
        expect(user.page).to_have_title(title)
        user.settle()
        expect(user.page).to_have_url(re.compile(re.escape(query)))
    user.page.go_forward()
    expect(user.page).to_have_title("Build")
    user.settle()
    assert set(user.names()) == drawn
    assert len(drawn) == 14
    assert user.page.evaluate("history.length") == entries + 3


def test_a_late_answer_for_the_page_that_back_has_left_adds_no_entry(visit):
    user = visit("about:blank")
    line = SlowLine(user)
    user.go("/")
    for title in ("Reduce", "Build"):
        user.switch(title)
    line.hold()
    user.place([(30, 30)])
    line.wait_for_the_end_of_the_run()
    user.page.go_back()
    line.wait_for_the_end_of_the_run(runs=2)
    line.release()
    expect(user.page).to_have_title("Reduce")
    user.settle()
    user.page.go_back()
    expect(user.page).to_have_title("Start")


def test_a_gallery_card_adds_one_entry(visit):
    user = visit("/")
    user.press("A cactus")
    expect(user.page).to_have_url(re.compile(r"/\w+\?example=cactus"))
    user.settle()
    user.page.go_back()
    expect(user.page).to_have_title("Start")


def page_under(server, host):
    line = http.client.HTTPConnection("127.0.0.1", server.port)
    line.request("GET", "/build?example=cactus", headers={"Host": host})
    return line.getresponse().read().decode()


@pytest.mark.slow
def test_a_page_explains_itself_under_just_the_names_that_the_socket_refuses(monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_ALLOWED_HOSTS", "::1 *.example.org Uni.test")
    names = [
        "[::1]",
        "a.example.org",
        "example.org",
        "uni.test",
        "UNI.test.",
        "localhost",
        "10.0.0.7",
    ]
    with Server() as app:
        refused = ["not set up" in page_under(app, f"{name}:{app.port}") for name in names]
        assert refused == [not accepts(app, name) for name in names]
        assert sum(refused) == 3
        assert "<b>" not in page_under(app, "<b>x")


def test_a_wrong_name_gets_its_setting_and_no_app(visit, server):
    user = visit("about:blank", at=SimpleNamespace(url=f"http://{HOST}:{server.port}"))
    user.page.goto(f"{user.url}/round")
    expect(user.page.locator("pre")).to_have_text(f"STREAMLIT_SERVER_ALLOWED_HOSTS={HOST}")
    assert "<script" not in user.page.content()


@contextmanager
def in_a_course_page(browser, folder, app, host):
    """The frame of the docs, on a page of a second server."""
    frame = re.search(r"```html\n(.*?)```", DOCS, re.DOTALL)[1]
    (folder / "index.html").write_text(frame.replace("https://cacap.example.org", app.url))
    command = [sys.executable, "-m", "http.server", "--bind", "127.0.0.1"]
    with Server(command, folder, flag="--") as course, browser.new_context() as context:
        page = context.new_page()
        page.goto(f"http://{host}:{course.port}/")
        yield page, page.frame_locator("iframe")


def uploads_into(frame):
    file = {"name": "a.txt", "mimeType": "text/plain", "buffer": b"x y\ny z"}
    frame.locator("input[type=file]").set_input_files(file)
    expect(frame.locator('.nodes [data-name="z"]')).to_be_visible()


def test_in_a_frame_of_another_site_a_file_is_pasted_or_opened_in_a_new_tab(
    browser, server, tmp_path
):
    with in_a_course_page(browser, tmp_path, server, "localhost") as (page, frame):
        expect(frame.get_by_test_id("stAlert")).to_contain_text("Paste its text below")
        expect(frame.locator("input[type=file]")).to_have_count(0)
        frame.get_by_label("Or paste it").fill("p q\nq r")
        frame.get_by_role("button", name="Load").click()
        expect(frame.locator('.nodes [data-name="r"]')).to_be_visible()
        link = frame.get_by_role("link", name="cacap in a new tab")
        expect(link).to_have_attribute("href", re.compile("s="))
        with page.context.expect_page() as opened:
            link.click()
        expect(opened.value.locator('.nodes [data-name="r"]')).to_be_visible()
        uploads_into(opened.value)


def test_in_a_frame_of_the_same_site_an_upload_works(browser, server, tmp_path):
    with in_a_course_page(browser, tmp_path, server, "127.0.0.1") as (_, frame):
        uploads_into(frame)


def test_with_the_cookie_settings_of_the_docs_an_upload_works_in_any_frame(
    browser, tmp_path, monkeypatch
):
    for name, value in re.findall(r"(STREAMLIT_SERVER_XSRF\w+)=(\w+)", DOCS):
        monkeypatch.setenv(name, value)
    with Server() as app, in_a_course_page(browser, tmp_path, app, "localhost") as (_, frame):
        uploads_into(frame)

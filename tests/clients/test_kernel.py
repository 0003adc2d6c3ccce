"""The kernel as jupyter_client drives it, on the loopback address."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest
import zmq
from jupyter_client import BlockingKernelClient, KernelManager
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session

TIMEOUT = 60
ENDLESS = "Do[Do[Do[i j, {j, 10^4}], {i, 10^4}], {10^4}]"


class Kernel:
    def __init__(self, client, manager=None):
        self.client, self.manager = client, manager

    def published(self, request, until=lambda message: message["content"].get("execution_state") == "idle"):
        messages = []
        while not messages or not until(messages[-1]):
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") == request:
                messages.append(message)
        return messages

    def reply(self, request):
        while (message := self.client.get_shell_msg(timeout=TIMEOUT))["parent_header"]["msg_id"] != request:
            pass
        return message["content"]

    def send(self, kind, content, channel="shell"):
        message = self.client.session.msg(kind, content)
        getattr(self.client, f"{channel}_channel").send(message)
        return message["header"]["msg_id"]

    def run(self, code, **options):
        """The reply, and the contents published between busy and idle, by type."""
        request = self.client.execute(code, **options)
        busy, *messages, _ = self.published(request)
        assert busy["content"] == {"execution_state": "busy"}
        contents = {}
        for message in messages:
            contents.setdefault(message["msg_type"], []).append(message["content"])
        return self.reply(request), contents

    def text(self, code):
        return self.run(code)[1]["execute_result"][-1]["data"]["text/plain"]

    def start_endless(self):
        request = self.client.execute(f'a = 2; Print["started"]; {ENDLESS}')
        self.published(request, until=lambda message: message["msg_type"] == "stream")
        return request


@contextmanager
def managed(**options):
    manager = KernelManager(kernel_name="hypexp", **{"ip": "127.0.0.1", **options})
    manager.start_kernel()
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(TIMEOUT)
        yield Kernel(client, manager)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@contextmanager
def unmanaged(folder, environment=None, key=b"key"):
    """A kernel process, and a client that has not yet connected to it."""
    file, _ = write_connection_file(str(folder / "connection.json"), ip="127.0.0.1", key=key)
    client = BlockingKernelClient(connection_file=file)
    client.load_connection_file()
    process = subprocess.Popen([os.environ["HYPEXP"], "kernel", file], env={**os.environ, **(environment or {})})
    try:
        yield Kernel(client), process
    finally:
        client.stop_channels()
        process.kill()
        process.wait()


@pytest.fixture
def kernel():
    with managed() as kernel:
        yield kernel


def test_a_result_is_typeset_and_reads_back(kernel):
    reply, contents = kernel.run("PolyLog[2, x]/eps")
    (result,) = contents["execute_result"]
    assert reply["execution_count"] == result["execution_count"] == 1
    assert r"\mathrm{Li}" in result["data"]["text/latex"]
    assert kernel.text(f"{result['data']['text/plain']} - %1") == "0"


def test_a_chosen_format_is_not_hidden_by_typesetting(kernel):
    (result,) = kernel.run(":format sympy\nx^2")[1]["execute_result"]
    assert result["data"] == {"text/plain": "x**2"}


def test_a_cell_has_one_number_whatever_it_holds(kernel):
    cells = ["1\n2\n% + 1", "", ":vars", "f[", "%1 + 1"]
    assert [kernel.run(cell)[0]["execution_count"] for cell in cells] == [1, 2, 3, 4, 5]
    assert kernel.text("%5") == "4"


def test_silent_and_unstored_cells_leave_no_history(kernel):
    kernel.run("10")
    reply, contents = kernel.run('Print["text"]; a = 3', silent=True, user_expressions={"b": "2 a", "c": "1/0"})
    assert (reply["execution_count"], contents) == (1, {})
    assert reply["user_expressions"]["b"]["data"]["text/plain"] == "6"
    assert reply["user_expressions"]["c"]["status"] == "error"
    reply, contents = kernel.run("a", store_history=False)
    assert reply["execution_count"] == 1 and "execute_result" in contents
    assert kernel.text("%") == "10"
    history = kernel.reply(kernel.client.history(hist_access_type="tail", n=9))["history"]
    assert history == [[1, 1, "10"], [1, 2, "%"]]


def test_an_error_shows_its_place(kernel):
    reply, contents = kernel.run("1\n2 +* 3")
    traceback = "\n".join(contents["error"][0]["traceback"])
    assert reply["status"] == "error" and "2 +* 3" in traceback and "^" in traceback


@pytest.mark.parametrize("stop", [True, False])
def test_stop_on_error(kernel, stop):
    # The first cell keeps the rest queued until all have arrived.
    first = kernel.client.execute(f'Print["started"]; {ENDLESS}', stop_on_error=stop)
    queued = [kernel.client.execute("b = 1"), kernel.client.kernel_info(), kernel.client.execute("b = 2")]
    kernel.published(first, until=lambda message: message["msg_type"] == "display_data")
    kernel.manager.interrupt_kernel()
    statuses = [kernel.reply(request)["status"] for request in [first, *queued]]
    assert statuses == (["error", "aborted", "ok", "aborted"] if stop else ["error", "ok", "ok", "ok"])
    kernel.published(queued[-1])
    assert kernel.text("b") == ("b" if stop else "2")


@pytest.mark.parametrize("by_signal", [False, True])
def test_an_interrupt_keeps_the_variables(kernel, by_signal):
    kernel.run("a = 1")
    request = kernel.start_endless()
    if by_signal:
        kernel.manager.signal_kernel(signal.SIGINT)
    else:
        kernel.manager.interrupt_kernel()
    assert kernel.reply(request)["ename"] == "Interrupted"
    assert kernel.text("a") == "1"


def test_an_interrupt_while_idle_spares_the_next_cell(kernel):
    kernel.published(kernel.send("interrupt_request", {}, "control"))
    assert kernel.text("Sum[i, {i, 1000}]") == "500500"


def test_heartbeat_control_and_progress_go_on_while_a_cell_runs(kernel):
    request = kernel.start_endless()
    kernel.published(request, until=lambda message: message["msg_type"] == "update_display_data")
    with kernel.manager.connect_hb() as heart:
        heart.send(b"\x00any bytes\xff")
        assert heart.poll(TIMEOUT * 1000) and heart.recv() == b"\x00any bytes\xff"
    kernel.send("kernel_info_request", {}, "control")
    assert kernel.client.get_control_msg(timeout=TIMEOUT)["content"]["protocol_version"] == "5.3"


def test_a_flood_of_lines_arrives_whole_in_few_messages(kernel):
    streams = kernel.run("Do[Print[i], {i, 20000}]")[1]["stream"]
    assert "".join(stream["text"] for stream in streams).split() == [str(i) for i in range(1, 20001)]
    assert len(streams) < 2000


def test_a_result_of_several_megabytes(kernel):
    (result,) = kernel.run("10^15 + Range[200000]")[1]["execute_result"]
    assert result["data"]["text/plain"] == "{" + ", ".join(str(10**15 + i) for i in range(1, 200001)) + "}"
    assert len(result["data"]["text/latex"]) < 20_000


def test_the_cursor_counts_code_points(kernel):
    code = "ϵ + 𝛼 + HypExpIsKnownTo + 1"
    reply = kernel.reply(kernel.client.complete(code, 23))
    assert (reply["matches"], reply["cursor_start"], reply["cursor_end"]) == (["HypExpIsKnownToOrder"], 8, 23)
    assert "Log[" in kernel.reply(kernel.client.inspect("ϵϵϵϵϵϵ + Log[x]", 10))["data"]["text/plain"]
    assert kernel.reply(kernel.client.complete("ϵ", 99))["cursor_end"] == 1


def test_a_wrong_signature_is_never_run(kernel):
    shell = kernel.client.shell_channel.socket
    for key in (b"wrong", b""):
        Session(key=key).send(shell, "execute_request", {"code": "a = 1"})
    assert kernel.text("a") == "a"


def test_malformed_and_unknown_messages_do_not_stop_it(kernel):
    session = kernel.client.session
    for channel in (kernel.client.shell_channel, kernel.client.control_channel):
        channel.socket.send_multipart([b"text"])
        channel.socket.send_multipart([b"<IDS|MSG>", b"", b"{}"])
        for header in (b"\xff", b"[]", b"{}"):
            parts = [header, b"{}", b"{}", b"{}"]
            channel.socket.send_multipart([b"<IDS|MSG>", session.sign(parts), *parts])
    for kind, content in [("execute_request", {"code": 7}), ("complete_request", {}), ("unknown_request", {})]:
        assert kernel.reply(kernel.send(kind, content))["status"] == "error"
    opened = kernel.published(kernel.send("comm_open", {"comm_id": "c", "target_name": "t", "data": {}}))
    assert [message["msg_type"] for message in opened] == ["status", "comm_close", "status"]
    assert kernel.reply(kernel.client.comm_info())["comms"] == {}
    assert kernel.text("1 + 1") == "2"


def test_a_restart_forgets_variables_and_keeps_the_library(kernel):
    kernel.run("a = 5\n:save kept")
    kernel.manager.restart_kernel()
    kernel.client.wait_for_ready(TIMEOUT)
    assert (kernel.text("a"), kernel.text(":load kept\na")) == ("a", "5")


def test_a_shutdown_is_answered_even_while_a_cell_runs(kernel):
    kernel.start_endless()
    kernel.client.shutdown(restart=True)
    assert kernel.client.get_control_msg(timeout=TIMEOUT)["content"] == {"status": "ok", "restart": True}
    assert kernel.manager.provisioner.process.wait(TIMEOUT) == 0


def test_quit_ends_the_kernel_after_its_reply(kernel):
    assert kernel.run(":quit")[0]["payload"][0]["source"] == "ask_exit"
    assert kernel.manager.provisioner.process.wait(TIMEOUT) == 0


def test_a_subscriber_that_joins_late_misses_nothing(tmp_path):
    with unmanaged(tmp_path) as (kernel, _):
        kernel.client.start_channels(iopub=False, hb=False)
        request = kernel.client.execute("1")
        kernel.reply(request)
        kinds = [message["msg_type"] for message in kernel.published(request)]
        assert kinds == ["status", "execute_input", "execute_result", "status"]


def test_an_empty_key_gives_an_empty_signature(tmp_path):
    with unmanaged(tmp_path, key=b"") as (kernel, _), zmq.Context.instance().socket(zmq.DEALER) as shell:
        shell.connect(f"tcp://127.0.0.1:{kernel.client.shell_port}")
        Session(key=b"").send(shell, "kernel_info_request", {})
        assert shell.poll(TIMEOUT * 1000)
        frames = shell.recv_multipart()
        assert frames[:2] == [b"<IDS|MSG>", b""] and json.loads(frames[5])["status"] == "ok"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a second loopback address by default")
def test_it_listens_only_on_the_address_given(kernel):
    with socket.socket() as other:
        # This bind would fail if the kernel had taken the port on every address.
        other.bind(("127.0.0.2", kernel.manager.shell_port))


def test_ipc_replaces_a_stale_socket_file(tmp_path_factory):
    base = tmp_path_factory.mktemp("ipc") / "k"
    with socket.socket(socket.AF_UNIX) as stale:
        stale.bind(f"{base}-9")
    with managed(transport="ipc", ip=str(base), shell_port=9) as kernel:
        assert kernel.text("1 + 1") == "2"


def test_it_exits_when_its_parent_is_gone(tmp_path):
    parent = subprocess.Popen([sys.executable, "-c", "import sys; sys.stdin.read()"], stdin=subprocess.PIPE)
    with parent, unmanaged(tmp_path, {"JPY_PARENT_PID": str(parent.pid)}) as (_, process):
        time.sleep(1)
        assert process.poll() is None
        parent.communicate()
        assert process.wait(TIMEOUT) == 0

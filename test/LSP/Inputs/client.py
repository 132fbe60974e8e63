"""A small editor that drives swathe-lsp, for its tests and its benchmark."""

import json
import re
import subprocess
from typing import Any, Callable

JSON = Any

CAPABILITIES: JSON = {
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}},
    },
    "workspace": {"applyEdit": True, "workspaceEdit": {"documentChanges": True}},
    "window": {"workDoneProgress": True},
}
# A test must not depend on how fast the machine is.
PATIENT = ["--action-timeout=300", "--timeout=300", "--hover-timeout=0", "--no-ghc"]
# A hole whose search neither succeeds nor ends.
HOPELESS = """\
-- | >>> map scramble [[3, 4], [5], [7, 7, 1], [0, 2], [9, 8, 6], [4], [6, 1], [8]]
-- [918273,-645,77001,31337,-500009,8675,1221441,-97]
scramble :: [Int] -> Int
scramble ns = _
"""


class Client:
    """One server process. Messages that nobody has waited for yet are in `inbox`."""

    def __init__(self, command: list[str] | None = None) -> None:
        self.process = subprocess.Popen(
            command or ["swathe-lsp", *PATIENT], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout
        self.inbox: list[JSON] = []
        self.requests = 0

    def write(self, data: bytes) -> None:
        self.input.write(data)
        self.input.flush()

    def send_body(self, body: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))

    def send(self, **message: JSON) -> None:
        self.send_body(json.dumps({"jsonrpc": "2.0", **message}, ensure_ascii=False).encode())

    def notify(self, method: str, **params: JSON) -> None:
        self.send(method=method, params=params)

    def start(self, method: str, **params: JSON) -> int:
        self.requests += 1
        self.send(id=self.requests, method=method, params=params)
        return self.requests

    def wait(self, wanted: Callable[[JSON], bool]) -> JSON:
        while True:
            for message in self.inbox:
                if wanted(message):
                    self.inbox.remove(message)
                    return message
            header = self.output.readline()
            assert header.startswith(b"Content-Length: "), header
            assert self.output.readline() == b"\r\n"
            message = json.loads(self.output.read(int(header.split()[1])))
            if message.get("method") == "window/workDoneProgress/create":
                self.send(id=message["id"], result=None)
            self.inbox.append(message)

    def wait_for(self, method: str) -> JSON:
        return self.wait(lambda message: message.get("method") == method)["params"]

    def response(self, request: int | str | None) -> JSON:
        """The result, or a line that describes the error."""
        message = self.wait(lambda m: "method" not in m and m["id"] == request)
        if "error" in message:
            return "error {code}: {message}".format(**message["error"])
        return message["result"]

    def call(self, method: str, **params: JSON) -> JSON:
        return self.response(self.start(method, **params))

    def initialize(self, capabilities: JSON = CAPABILITIES) -> "Client":
        self.call("initialize", processId=None, rootUri=None, capabilities=capabilities)
        self.notify("initialized")
        return self

    def finish(self) -> None:
        assert self.call("shutdown") is None
        self.notify("exit")
        self.output.read()
        assert self.process.wait() == 0


class File:
    """A buffer that is open in a client."""

    def __init__(self, client: Client, text: str, uri: str = "file:///unsaved/Test.hs") -> None:
        self.client, self.text, self.uri, self.version = client, text, uri, 1
        self.name = {"uri": uri}
        item = {"uri": uri, "languageId": "haskell", "version": 1, "text": text}
        client.notify("textDocument/didOpen", textDocument=item)

    def position(self, offset: int) -> JSON:
        lines = re.split("\r\n|\r|\n", self.text[:offset])
        return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}

    def offset(self, position: JSON) -> int:
        return next(n for n in range(len(self.text) + 1) if self.position(n) == position)

    def find(self, pattern: str) -> JSON:
        """The range of the first match of a regular expression."""
        match = re.search(pattern, self.text, re.MULTILINE)
        assert match, pattern
        return {"start": self.position(match.start()), "end": self.position(match.end())}

    def change(self, edits: list[JSON]) -> None:
        """Makes edits that all refer to the present text."""
        changes = []
        for edit in sorted(edits, key=lambda e: -self.offset(e["range"]["start"])):
            start, end = (self.offset(edit["range"][side]) for side in ("start", "end"))
            self.text = self.text[:start] + edit["newText"] + self.text[end:]
            changes.append({"range": edit["range"], "text": edit["newText"]})
        self.send_changes(changes)

    def send_changes(self, changes: list[JSON]) -> None:
        self.version += 1
        name = {"uri": self.uri, "version": self.version}
        self.client.notify("textDocument/didChange", textDocument=name, contentChanges=changes)

    def replace(self, pattern: str, text: str) -> None:
        self.change([{"range": self.find(pattern), "newText": text}])

    def diagnostics(self) -> list[str]:
        """The next diagnostics that are published for the present version."""
        while True:
            params = self.client.wait_for("textDocument/publishDiagnostics")
            if (params["uri"], params["version"]) == (self.uri, self.version):
                break
        line = "{start[line]}:{start[character]}-{end[character]} {level}: {message}"
        levels = ["error", "warning", "information", "hint"]
        return [
            line.format(**item["range"], level=levels[item["severity"] - 1], **item)
            for item in params["diagnostics"]
        ]

    def hover(self, pattern: str = r"\b_\b") -> JSON:
        place = self.find(pattern)["start"]
        return self.client.call("textDocument/hover", textDocument=self.name, position=place)

    def start_actions(self, pattern: str = r"\b_\b", **context: JSON) -> int:
        return self.client.start(
            "textDocument/codeAction",
            textDocument=self.name,
            range=self.find(pattern),
            context={"diagnostics": [], **context},
        )

    def actions(self, pattern: str = r"\b_\b", **context: JSON) -> JSON:
        return self.client.response(self.start_actions(pattern, **context))

    def start_command(self, action: JSON) -> int:
        command = action if isinstance(action["command"], str) else action["command"]
        return self.client.start(
            "workspace/executeCommand", command=command["command"], arguments=command["arguments"]
        )

    def choose(self, actions: list[JSON], title: str) -> None:
        """Carries out the first action whose title has `title` in it."""
        action = next(action for action in actions if title in action["title"])
        if "edit" in action:
            edit = action["edit"]
        else:
            assert self.client.response(self.start_command(action)) is None
            edit = self.client.wait_for("workspace/applyEdit")["edit"]
        if "changes" in edit:
            return self.change(edit["changes"][self.uri])
        [change] = edit["documentChanges"]
        assert change["textDocument"] == {"uri": self.uri, "version": self.version}
        self.change(change["edits"])


def show(*items: JSON) -> None:
    """Prints lists an item to a line, and actions as their titles."""
    for item in items:
        if isinstance(item, list):
            show(*item)
        else:
            print(item.get("title", item) if isinstance(item, dict) else item)

"""As much of an editor as the tests of the language server need."""
import json
import os
import queue
import subprocess
import threading


def position(text, offset):
    before = text[:offset]
    return {"line": before.count("\n"),
            "character": len(before.rpartition("\n")[2].encode("utf-16-le")) // 2}


def range_of(text, part):
    start = text.index(part)
    return {"start": position(text, start), "end": position(text, start + len(part))}


def edited(text, edits):
    offsets = {tuple(position(text, at).values()): at for at in range(len(text) + 1)}
    spans = [[offsets[end["line"], end["character"]]
              for end in (edit["range"]["start"], edit["range"]["end"])] + [number]
             for number, edit in enumerate(edits)]
    for start, end, number in sorted(spans, reverse=True):
        text = text[:start] + edits[number]["newText"] + text[end:]
    return text


class Client:
    def __init__(self, command, folder):
        self.folder = folder
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            env={**os.environ, "XDG_CACHE_HOME": str(folder / "cache")})
        self.incoming = queue.Queue()
        self.unread = []
        self.versions = {}
        threading.Thread(target=self.listen, daemon=True).start()

    def listen(self):
        with self.process.stdout as stream:
            while header := stream.readline():
                stream.readline()
                self.incoming.put(json.loads(stream.read(int(header.split(b":")[1]))))

    def wait_for(self, wanted):
        while not any(map(wanted, self.unread)):
            self.unread.append(self.incoming.get(timeout=120))
        message = next(filter(wanted, self.unread))
        self.unread.remove(message)
        return message

    def send_bytes(self, body):
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def send(self, **message):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def request(self, method, **params):
        self.send(id=method, method=method, params=params)
        return self.wait_for(lambda message: message.get("id") == method)

    def uri(self, name):
        return (self.folder / name).as_uri()

    def ask(self, what, name="a.amb", **params):
        document = {"uri": self.uri(name)}
        return self.request("textDocument/" + what, textDocument=document, **params)["result"]

    def tell(self, what, name, document=None, **params):
        document = {"uri": self.uri(name), "version": self.versions[name], **(document or {})}
        self.send(method="textDocument/" + what, params={"textDocument": document, **params})

    def type(self, text, name="a.amb"):
        self.versions[name] = self.versions.get(name, 0) + 1
        if self.versions[name] == 1:
            self.tell("didOpen", name, {"text": text})
        else:
            self.tell("didChange", name, contentChanges=[{"text": text}])

    def at_cursor(self, what, marked):
        """Asks about the place of the `$` in the text."""
        self.type(marked.replace("$", ""))
        return self.ask(what, position=position(marked, marked.index("$")))

    def diagnostics(self, count, name="a.amb"):
        """Waits for as many diagnostics of the document's newest version."""
        def wanted(message):
            params = message.get("params", {})
            return (params.get("uri") == self.uri(name) and params["version"] == self.versions[name]
                    and len(params["diagnostics"]) == count)
        return self.wait_for(wanted)["params"]["diagnostics"]

    def finish(self):
        self.send(method="exit")
        self.process.stdin.close()
        return self.process.wait(timeout=120)

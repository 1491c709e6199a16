"""Speaks the protocol to `termcheck --lsp`. Usage: session.py TERMCHECK FOLDER"""
import json
import subprocess
import sys
import unittest
from pathlib import Path

BINARY, FOLDER = sys.argv[1], Path(sys.argv[2])

SIZE = "size :: [a] -> Nat\nsize [] = 0\nsize (_ : xs) = 1 + size xs\n"
FACTORIAL = "factorial :: Int -> Int\nfactorial n = if n == 0 then 1 else n * factorial (n - 1)\n"


class Client:
    def __init__(self):
        self.server = subprocess.Popen([BINARY, "--lsp", "-I", FOLDER / "included"],
                                       stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.count = 0
        self.diagnostics = {}

    def write(self, body):
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def notify(self, method, **fields):
        self.write(json.dumps({"jsonrpc": "2.0", "method": method, **fields}).encode())

    def read(self):
        length = int(self.server.stdout.readline().split(b":")[1])
        self.server.stdout.readline()
        message = json.loads(self.server.stdout.read(length))
        if message.get("method") == "textDocument/publishDiagnostics":
            name = message["params"]["uri"].rsplit("/")[-1]
            self.diagnostics[name] = message["params"]["diagnostics"]
        return message

    def until(self, wanted):
        while not wanted(message := self.read()):
            pass
        return message

    def request(self, method, **parameters):
        self.count += 1
        self.notify(method, id=self.count, params=parameters)
        reply = self.until(lambda message: message.get("id") == self.count)
        return reply.get("result", reply.get("error"))

    def ask(self, method, name, **parameters):
        return self.request("textDocument/" + method,
                            textDocument={"uri": (FOLDER / name).as_uri()}, **parameters)

    def set(self, name, text, is_new=False):
        document = {"uri": (FOLDER / name).as_uri(), "version": 1, "text": text}
        self.notify("textDocument/didOpen" if is_new else "textDocument/didChange",
                    params={"textDocument": document, "contentChanges": [{"text": text}]})

    def checked(self, name):
        """Waits for the check, and gives the number of definitions that it searched for."""
        log = self.until(lambda message: message.get("method") == "window/logMessage"
                         and name + ":" in message["params"]["message"])
        return int(log["params"]["message"].split()[-3])

    def open(self, name, text):
        self.set(name, text, is_new=True)
        return self.checked(name)

    def edit(self, name, text):
        self.set(name, text)
        return self.checked(name)

    def verdicts(self, name):
        return [hint["label"].split(":")[0] for hint in self.ask("inlayHint", name)]


def at(line, character):
    return {"line": line, "character": character}


class Session(unittest.TestCase):
    def setUp(self):
        self.client = Client()
        self.client.request("initialize", capabilities={"textDocument": {"inlayHint": {}}})

    def tearDown(self):
        self.assertIsNone(self.client.request("shutdown"))
        self.client.notify("exit")
        self.client.server.communicate()
        self.assertEqual(self.client.server.returncode, 0)

    def test_hover_definition_and_outline(self):
        self.client.open("a.fl", SIZE + "twice xs = 2 * size xs\n")
        text = self.client.ask("hover", "a.fl", position=at(3, 16))["contents"]["value"]
        self.assertIn("size :: [a] -> Nat", text)
        self.assertIn("terminates: the first argument shrinks", text)
        self.assertIn("xs < _ : xs", text)
        local = self.client.ask("definition", "a.fl", position=at(3, 20))
        self.assertEqual(local["range"]["start"], at(3, 6))
        outline = self.client.ask("documentSymbol", "a.fl")
        self.assertEqual([symbol["name"] for symbol in outline], ["size", "twice"])

    def test_exchanging_two_calls_in_a_cycle_is_a_change(self):
        text = ("f :: Int -> Int\nf n | n > 0 = go n\n  where go k = %s k\n"
                "f n | n < 0 = go n\n  where go k = %s k\nf _ = 0\n"
                "down n = f (n - 1)\nup n = f (n + 1)\n")
        self.client.open("a.fl", text % ("down", "up"))
        self.assertEqual(self.client.verdicts("a.fl"), ["terminates"] * 3)
        self.client.edit("a.fl", text % ("up", "down"))
        self.assertEqual(self.client.verdicts("a.fl"), ["diverges"] * 3)

    def test_a_half_typed_comparison_is_not_taken_for_the_structural_one(self):
        for instance in ("instance Eq T where a == b = a == (b",
                         "instance Eq (T a) where a == b = a == b",
                         "instance Unknown a => Eq T where a == b = a == b",
                         "h = (1\n instance Eq T where a == b = a == b"):
            self.client.open("a.fl", "data T = T\n" + instance + "\ng = T == T\n")
            self.assertEqual(set(self.client.verdicts("a.fl")), {"skipped"})

    def test_a_missing_module_may_hide_the_prelude(self):
        (FOLDER / "Broken.fl").write_text("module Broken (length, where\nlength x = length x\n")
        for text in "import Missing\n", "import Data.List (\n", "import Broken\n":
            self.client.open("a.fl", text + "count xs = length xs\n")
            self.assertTrue(self.client.diagnostics["a.fl"])
            self.assertEqual(self.client.verdicts("a.fl"), ["skipped"])

    def test_quick_fix_between_semicolons(self):
        text = FACTORIAL.replace("\n", "; ", 1)
        self.client.open("a.fl", text)
        [fix] = self.client.ask("codeAction", "a.fl", range={"start": at(0, 0), "end": at(0, 70)})
        [[edit]] = fix["edit"]["changes"].values()
        place = edit["range"]["start"]["character"]
        self.client.edit("a.fl", text[:place] + edit["newText"] + text[place:])
        self.assertEqual(self.client.verdicts("a.fl"), ["terminates"])

    def test_quick_fix_completes_the_proof(self):
        for name in "a.fl", "A.hs":
            self.client.open(name, FACTORIAL)
            [fix] = self.client.ask("codeAction", name, range={"start": at(1, 0), "end": at(1, 0)})
            [[edit]] = fix["edit"]["changes"].values()
            self.assertEqual(edit["range"]["start"], at(1, 0))
            first, second = FACTORIAL.splitlines(keepends=True)
            self.client.edit(name, first + edit["newText"] + second)
            self.assertEqual(self.client.diagnostics[name], [])
            self.assertEqual(self.client.verdicts(name), ["terminates"])

    def test_only_what_an_edit_touches_is_proved_again(self):
        text = SIZE + "twice xs = 2 * size xs\n" + FACTORIAL
        self.assertEqual(self.client.open("a.fl", text), 3)
        self.assertEqual(self.client.edit("a.fl", "-- moved\n" + text), 0)
        self.assertEqual(self.client.diagnostics["a.fl"][0]["range"]["start"], at(6, 40))
        self.assertEqual(self.client.edit("a.fl", text.replace("2 *", "3 *")), 1)
        self.assertEqual(self.client.edit("a.fl", text.replace("+ size xs", "+ size (xs ++ xs)")), 2)
        self.assertEqual(self.client.verdicts("a.fl"), ["diverges"] * 3)

    def test_a_new_caller_changes_a_private_verdict(self):
        text = "module A (use) where\n" + FACTORIAL + "use :: Int\n"
        self.client.open("A.fl", text + "use = factorial 3\n")
        self.assertEqual(self.client.verdicts("A.fl"), ["conditional", "terminates"])
        self.client.edit("A.fl", text + "use = 6\n")
        self.assertEqual(self.client.verdicts("A.fl"), ["diverges", "terminates"])

    def test_a_half_typed_definition_leaves_the_others(self):
        for name, text in [("a.fl", "half x = (x +\n" + SIZE),
                           ("A.hs", "half x = (x +\n" + SIZE.replace("Nat", "Int")),
                           ("a.smt2", "(define-fun-rec f ((n Int)) Int 0)\n(define-fun-rec g (")]:
            self.client.open(name, text)
            self.assertEqual(len(self.client.diagnostics[name]), 1)
            self.assertEqual(self.client.verdicts(name)[-1], "terminates")

    def test_rewrite_systems(self):
        self.client.open("a.itrs", "(VAR x)\n(RULES f(x) -> f(x))\n")
        self.assertEqual(self.client.diagnostics["a.itrs"][0]["code"], "diverges")
        self.client.open("a.ari", "(format TRS)\n(fun f 1)\n(rule (f x) x)\n")
        self.assertEqual(self.client.verdicts("a.ari"), ["terminates"])

    def test_importers_see_unsaved_buffers(self):
        self.client.open("Step.fl", "step :: Int -> Int\nstep n = n - 1\n")
        self.client.open("a.fl", "import Step\nwalk n = if n <= 0 then True else walk (step n)\n")
        self.assertEqual(self.client.diagnostics["a.fl"], [])
        place = self.client.ask("definition", "a.fl", position=at(1, 41))
        self.assertEqual(place["uri"], (FOLDER / "Step.fl").resolve().as_uri())
        self.client.set("Step.fl", "step :: Int -> Int\nstep n = n\n")
        self.client.checked("a.fl")
        self.assertEqual(self.client.diagnostics["a.fl"][0]["code"], "diverges")

    def test_a_new_buffer_hides_a_module_further_along_the_path(self):
        (FOLDER / "included").mkdir()
        (FOLDER / "included/Next.fl").write_text("next :: Int -> Int\nnext n = n - 1\n")
        self.client.open("a.fl", "import Next\nwalk n = if n <= 0 then True else walk (next n)\n")
        self.assertEqual(self.client.verdicts("a.fl"), ["terminates"])
        self.client.set("Next.fl", "next :: Int -> Int\nnext n = n\n", is_new=True)
        self.client.checked("a.fl")
        self.assertEqual(self.client.verdicts("a.fl"), ["diverges"])

    def test_positions_count_utf16_units(self):
        self.client.open("a.fl", "x ◁ y = x\r\nspin s = (\"𝕏\" ◁ s) ++ spin s\r\n")
        self.assertEqual(self.client.diagnostics["a.fl"][0]["range"],
                         {"start": at(1, 23), "end": at(1, 29)})
        hover = self.client.ask("hover", "a.fl", position=at(1, 15))
        self.assertIn("(◁) ::", hover["contents"]["value"])

    def test_an_edit_cancels_the_search(self):
        hard = "c{0} :: Int -> Int\nc{0} n = if n <= 1 then 0 else c{0} (if even n then n `div` 2 " \
               "else 3 * n + 1)\n"
        self.client.set("a.fl", "".join(hard.format(i) for i in range(2000)), is_new=True)
        self.client.until(lambda message: "method" in message)
        # The first check to end is that of the new text.
        self.assertEqual(self.client.edit("a.fl", SIZE), 1)

    def test_malformed_messages_get_errors(self):
        for body, code in [(b"{", -32700), (b"\xff", -32700), (b"[" * 100000, -32700),
                           (b"[]", -32600), (b'{"id": 1}', -32600),
                           (b'{"id": 1, "method": "nothing"}', -32601),
                           (b'{"id": 1, "method": "textDocument/hover", "params": 3}', -32602)]:
            self.client.write(body)
            self.assertEqual(self.client.read()["error"]["code"], code)
        self.client.server.stdin.write(b"Nonsense\r\n\r\n")
        self.client.server.stdin.flush()
        self.assertEqual(self.client.read()["error"]["code"], -32700)
        self.client.open("a.fl", SIZE)
        self.assertEqual(self.client.ask("hover", "a.fl")["code"], -32602)
        self.assertIsNone(self.client.ask("hover", "a.fl", position=at(99, 99)))


unittest.main(argv=sys.argv[:1])

"""The manual's commands run, and it knows what the command does."""
import os
import re
import shutil
from pathlib import Path

from harness import COMMAND, ROOT, CommandTest


class Manual(CommandTest):
    def test_each_recipe_prints_what_it_shows(self):
        shutil.copytree(ROOT / "examples/data", self.folder, dirs_exist_ok=True)
        path = f"{Path(COMMAND).parent}:{os.environ['PATH']}"
        recipes = re.findall(r"```sh\n(.*?)```\n\n```text\n(.*?)```", (ROOT / "doc/recipes.md").read_text(), re.S)
        self.assertGreaterEqual(len(recipes), 5)
        for commands, shown in recipes:
            done = self.tool("bash", "-eo", "pipefail", "-c", commands, env={**os.environ, "PATH": path})
            self.assertEqual(done.stdout.decode(), shown)

    def test_the_man_page_has_every_option(self):
        page = (ROOT / "tools/approxmatch.1").read_text().replace("\\-", "-")
        for command in "search", "local", "overlap", "amplicon", "demux", "trim", "index build":
            for option in re.findall(r"^  (?:-., )?(--[a-z-]+)", self.output(*command.split(), "--help").decode(), re.M):
                self.assertRegex(page, rf"\n\.B .*{option}\b")

    def test_every_strategy_is_described(self):
        page = (ROOT / "doc/strategies.md").read_text()
        for name, _ in self.rows("strategies")[1:]:
            self.assertIn(f"| `{name}` |", page)

    def test_completion(self):
        script = '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _approxmatch "$1"; echo "${COMPREPLY[*]}"'
        for line, offered in (("lo", "local"), ("index c", "compact check"), ("search --met", "--metric"),
                              ("search --metric h", "hamming"), ("local --strategy bi", "bit-vector"),
                              ("index build --pat", "--pattern-length")):
            done = self.tool("bash", "-c", script, ROOT / "tools/completion.bash", COMMAND, *line.split())
            self.assertEqual(done.stdout.decode().strip(), offered)

"""Prints the statements that the real cqlsh would send for the script that is named, as JSON.

Its own loop reads the script. Only the connection is missing.
"""

import io
import json
import sys

from cqlsh import cqlsh
from cqlshlib import cql3handling

cqlsh.setup_cqlruleset(cql3handling)


class Unconnected(cqlsh.Shell):
    def __init__(self, script):
        self.stdin = script
        self.statement = io.StringIO()
        self.tty = self.stop = self.in_comment = self.show_line_nums = self.debug = False
        self.single_statement = self.completekey = None
        self.lineno = 0
        self.sent, self.errors = [], []

    def handle_statement(self, tokens, source):
        self.sent.append(cqlsh.cqlruleset.cql_extract_orig(tokens, source))

    def printerr(self, text, *_, **__):
        self.errors.append(str(text))

    def set_continue_prompt(self):
        pass

    def reset_prompt(self):
        pass

    def do_exit(self, parsed=None):
        self.stop = True


shell = Unconnected(open(sys.argv[1], encoding="utf-8"))
shell.cmdloop()
print(json.dumps({"sent": shell.sent, "errors": shell.errors}))

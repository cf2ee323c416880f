"""The manual's reference page, made from the help texts and docstrings."""

import inspect

from surface import PACKAGES, commands, public

INTRODUCTION = """\
# Reference

Every command, flag and public name. `corecast COMMAND --help` and Python's `help()` say more.

- A PATH is a file, a folder or a pattern such as `logs/*.las`.
- A config file takes each flag as a key, with `_` for `-`. So does the function of the same name.
  Paths in a config are relative to it, and a flag overrides it.
- Exit status 0 is success, and 2 is bad input. Results go to stdout, and warnings to stderr.
"""
READING = ("--column", "--unit", "--sheet", "--encoding", "--aliases", "--limit")


def reference():
    parts = [INTRODUCTION, "## Commands\n"]
    shared = [each for each in commands()["train"].params if each.opts[0] in READING]
    parts += ["Commands that read files also take [these flags](your-data.md):\n", _flags(shared)]
    for name, command in commands().items():
        arguments = [
            each.metavar or each.name.upper() for each in command.params if each.opts[0][0] != "-"
        ]
        own = [
            each
            for each in command.params
            if each.opts[0][0] == "-" and each.opts[0] not in READING
        ]
        summary = " ".join(command.help.partition("\n\n")[0].split())
        parts += [f"### `{' '.join(['corecast', name, *arguments])}`\n\n{summary}\n", _flags(own)]
    parts.append("## Python\n")
    for package in PACKAGES:
        rows = [f"| `{name}` | {_summary(value)} |" for name, value in public(package).items()]
        parts += [
            f"### `{package}`\n",
            "\n".join(["| Name | What it is |", "|---|---|", *rows, ""]),
        ]
    return "\n".join(parts)


def _flags(options):
    rows = [
        "| `{}` | {} |".format(
            _cell(
                " ".join(
                    filter(None, [" / ".join([*each.opts, *each.secondary_opts]), each.metavar])
                )
            ),
            _cell(each.help or ""),
        )
        for each in options
    ]
    return "\n".join(["| Flag | Meaning |", "|---|---|", *rows, ""])


def _summary(value):
    if not (inspect.isclass(value) or inspect.isroutine(value)):
        return "Published values"
    return _cell(inspect.getdoc(value).partition("\n\n")[0].replace("``", "`"))


def _cell(text):
    return " ".join(text.split()).replace("|", "\\|")

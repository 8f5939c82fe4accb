"""Serves one buggy implementation by the conformance protocol, or lists them all."""

from argparse import ArgumentParser

from finiterank_properties.bugs import BUGS, named
from finiterank_properties.conformance.server import serve

if __name__ == "__main__":
    parser = ArgumentParser("python -m finiterank_properties.bugs", description=__doc__)
    parser.add_argument("name", nargs="?", choices=[bug.name for bug in BUGS], metavar="NAME")
    if name := parser.parse_args().name:
        serve(named(name).implementation)
    else:
        print("\n".join(f"{bug.name} ({bug.operation}): {bug.mechanism}" for bug in BUGS))

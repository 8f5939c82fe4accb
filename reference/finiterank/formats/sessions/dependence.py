"""Which statements a value depends on."""

from collections.abc import Collection, Sequence

from finiterank.formats.sessions.statements import Statement


def needed_statements(
    statements: Sequence[Statement], wanted: Collection[int], names: Collection[str], copies: bool
) -> list[Statement]:
    """The statements with the ``wanted`` numbers, those that may give ``names`` their last
    values, and all that may have changed what these use. The others can be passed over.
    """
    family = {} if copies else _families(statements)
    needed, found = set(names), []
    for number in reversed(range(len(statements))):
        statement = statements[number]
        related = {family.get(name, name) for name in needed} if statement.alters else set()
        at_risk = {name for name in statement.alters if family.get(name, name) in related}
        binds = statement.binds | statement.asked_about
        if number in wanted or binds & needed or (at_risk and statement.may_be_read):
            needed.difference_update(statement.targets)
            needed |= statement.mentions
        elif at_risk or (statement.binds_anything and needed):
            needed |= at_risk
        else:
            continue
        found.append(statement)
    return found[::-1]


def _families(statements: Sequence[Statement]) -> dict[str, str]:
    """One name for all that may share a matrix or a list, as two do after ``b := a``."""
    head: dict[str, str] = {}

    def find(name: str) -> str:
        while (above := head.setdefault(name, name)) != name:
            head[name], name = head[above], above
        return name

    bound = {name for statement in statements for name in statement.binds}
    for statement in statements:
        if statement.binds or statement.alters:
            names = list(statement.binds | (statement.mentions & bound))
            for name in names:
                head[find(name)] = find(names[0])
    return {name: find(name) for name in list(head)}

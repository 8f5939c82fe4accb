"""Random sessions that end with a group G, and what real systems make of them.

Run this file with a number of sessions to get the table in docs/formats.md.
"""

import json
import random
import re
import sys
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from real_systems import run

from finiterank import FiniteRankError
from finiterank.formats import parse


@dataclass(frozen=True)
class System:
    """Inputs with gaps: x, y, z for matrices, L and M for lists, m for a new matrix, k a number."""

    prompt: str
    continuation: str
    reset: str
    # A new matrix over Q, over Q(i) and over GF(7), from its four entries.
    literals: tuple[str, str, str]
    start: tuple[str, ...]
    # Definitions and the changes that we follow; questions; and all that is hard to follow.
    plain: tuple[str, ...]
    questions: tuple[str, ...]
    hard: tuple[str, ...]
    groups: tuple[str, ...]
    # Prints G as JSON: each entry a real and an imaginary part, or a residue and "p".
    truth: str


GAP = System(
    "gap> ",
    "> ",
    'Perform(["a","b","c","r","f","g","j","L","M","G"], function(n) if IsBoundGlobal(n) then '
    "UnbindGlobal(n); fi; end);",
    ("[[{},{}],[{},{}]]", "[[{},{}*E(4)],[{},{}]]", "[[{},{}],[{},{}]]*Z(7)^0"),
    ("a := {m};;", "b := {m};", "c := {m};;", "L := [{x}];;", "M := [{y}, {m}];;"),
    (
        *(
            "{x} := {m};",
            "{x} := {y}*{z};;",
            "{x} := {y}^{z};",
            "{x} := {y}^-{k};;",
            "{x} := {y};;",
        ),
        *("{x} := Comm({y}, {z});;", "{x} := TransposedMat({y});;", "{x} := StructuralCopy({y});;"),
        *("{x} := {y}\n / {z};;", "{x} := {L}[1];;", "{x} := -{y};; {y} := {z}^1;", "{L} := {M};;"),
        *("{L} := [{x}, {y}];", "{L} := Concatenation({M}, [{x}]);;", "{L} := ShallowCopy({M});;"),
        *("Add({L}, {x});", "Append({L}, [{x}, {m}]);", "Add({L}, {x}, 1);", "{L}[1] := {x};;"),
        *("{x}[1][2] := {k}*{y}[1][1];;", "{x}[2,1] := 0*{y}[1][1];", "# {x} := {y};"),
    ),
    (
        *("{x} = {y};", "{x}*{y} <> {y}*{x};", "{x} in {L};", "{x};", "{L};", "Display({x});"),
        *(
            "Determinant({x});",
            'Print("{x} := ", {y}, "\\n");',
            "List({L}, g -> g^2);",
            "Length({L});",
        ),
        *(
            "j := Trace({x});",
            'for g in {L} do Print(Trace(g), "\\n"); od;',
            "Size(SymmetricGroup({k}));",
        ),
        *("IsAbelian(Group({x}, {y}));", "f := function(g) return g*{x}; end;;", '"{x} := {y};";'),
    ),
    (
        *("for j in [1..{k}] do\n  {x} := {x}*{y};\nod;", "if {x} = {y} then {z} := {m}; fi;"),
        *("for g in {L} do g[1][2] := g[1][1]; od;", "{x} := ShallowCopy({y});;", "Sort({L});"),
        *("r := {x}[1];; r[2] := r[1];;", "Apply({L}, g -> g^2);", "{x} := First({L}, g -> true);"),
        *(
            "f := function() {x} := {y}^2; end;; f();",
            "{L}[1][1][2] := {x}[1][1];;",
            "Unbind({L}[2]);",
        ),
        *("r := rec(m := {x});; r.m[1][2] := r.m[1][1];;", "{x};\nlast[1][2] := last[1][1];;"),
        *("{L} := List({M}, g -> g^{x});", "MakeImmutable({L});;", "{x} := [{y}[1], {z}[2]];;"),
    ),
    (
        *("G := Group({L});", "G := Group({x}, {y});;", "G := GroupWithGenerators({L});;"),
        *("G := Group(Concatenation({L}, [{x}]));", "G := Group([{x},\n {y}^2]);;"),
    ),
    "CallFuncList(function() local s; s := OutputTextUser(); SetPrintFormattingStatus(s, false); "
    "PrintTo(s, List(GeneratorsOfGroup(G), g -> List(g, r -> List(r, function(e) if IsFFE(e) "
    'then return [String(Int(e)), "p"]; fi; return [String(RealPart(e)), '
    'String(ImaginaryPart(e))]; end))), "\\n"); end, []);',
)
PARI = System(
    "? ",
    "",
    "kill(a); kill(b); kill(c); kill(G); kill(f); kill(n);",
    ("[{},{};{},{}]", "[{},{}*I;{},{}]", "[{},{};{},{}]*Mod(1,7)"),
    ("a = {m};", "b = {m}", "c = {m};", "n = {k};", "G = [{x}];"),
    (
        *(
            "{x} = {m}",
            "{x} = {y}*{z};",
            "{x} = {y}^-n;",
            "{x} = {y};",
            "{x} = {y}~",
            "{x} *= {y};",
        ),
        *("{x} = {y}/{z}; {y} = -{z}", "{x}[1,2] = n*{y}[1,1];", "G[1] = {x};", "{x} = G[1];"),
        *(
            "G = concat(G, [{x}]);",
            "\\\\ {x} = {y}",
            "/* {x} = {y} */",
            "{{\n{x} = {y}\n * {z};\n}}",
        ),
        *("n += 1;", "{x} = {y} + 1;", "[{x}, n] = [{y}, {k}];"),
    ),
    (
        *("{x} == {y}", "{x}*{y} != {y}*{x}", "{x}", "G", "matdet({x})", 'print("{x} = ", {y})'),
        *("charpoly({x})", "#G", "f(t) = t; {x} = {y}", "f = t -> t*{x};", "trace({x}^n) < 2"),
    ),
    (
        *("for(j = 1, {k}, {x} = {x}*{y});", "if({x} == {y}, {z} = {m})", "n++;", "{x} = {y}';"),
        *(
            "f() = {x} = {y}^2;\nf();",
            "G = [g^2 | g <- G];",
            "{x} = {y} = {z};",
            "{x}[1,] = {y}[1,];",
        ),
        *("print({x} = {y})", "{x} = lift({y});", 'eval("{x} = {y}");', "{x} = {y} \\ 1;"),
    ),
    ("G = [{x}, {y}]", "G = concat(G, [{x}]);", "G = [{x}*{y}, {z}~];"),
    'print([[[if(type(e) == "t_INTMOD", [Str(lift(e)), "p"], [Str(real(e)), Str(imag(e))]) '
    "| e <- Vec(r)] | r <- Vec(g~)] | g <- G])",
)
SAGE = System(
    "sage: ",
    "....: ",
    "K.<w> = CyclotomicField(4)",
    (
        "matrix(QQ, [[{},{}],[{},{}]])",
        "matrix(K, 2, [{},{}*w,{},{}])",
        "matrix(GF(7), 2, 2, [{},{},{},{}])",
    ),
    (
        "K.<w> = CyclotomicField(4)",
        "a = {m}",
        "b = {m}; b",
        "c = {m}",
        "L = [{x}]",
        "M = [{y}, {m}]",
    ),
    (
        *("{x} = {m}", "{x} = {y}*{z}", "{x} = ~{y}", "{x} = {y}^-{k}", "{x} = {y}", "{x} = {y}^1"),
        *("{x} = {y}.T", "{x} = copy({y})", "{x}, {y} = {y}, {z}", "{x} = {L}[-1]", "{L} = {M}"),
        *(
            "{L} = [{x},\n {y}]",
            "{L} = {M} + [{x}]",
            "{L} = list({M})",
            "{L}.append({x})",
            "{x} *= {y}",
        ),
        *("{L}.extend([{x}, {m}])", "{L}.insert(0, {x})", "{L} += [{x}]", "{L}[0] = {x}"),
        *("{x}[0,1] = {k}", "{x} = {y} + 1", "{x} = {y}.inverse()", "{x} = {y}.transpose()"),
    ),
    (
        *("{x} == {y}", "{x}*{y} != {y}*{x}", "{x} in {L}", "{x}", "{L}", "{x}.det()", "len({L})"),
        *("print('{x} =', {y}.trace())", "[g.det() for g in {L}]", "f = lambda g: g*{x}"),
        *("for g in {L}:\n    print(g.trace())", "def f({x}):\n    {y} = {x}\n    return {y}"),
    ),
    (
        *("for j in range({k}):\n    {x} = {x}*{y}", "if {x} == {y}: {z} = {m}", "{L}.reverse()"),
        *("for g in {L}:\n    g[0,1] = 1", "{x}.swap_rows(0, 1)", "{L} = [g^2 for g in {M}]"),
        *(
            "{L}[0][0,1] = {k}",
            "{x} = {y} = {z}",
            "[{L}.append(g) for g in [{x}]]",
            "{L} = {M}[:1]",
        ),
        *("def f():\n    {L}.append({x})\n\nf()", "{x}.set_immutable()", "exec('{x} = {y}')"),
    ),
    ("G = MatrixGroup({L})", "G = MatrixGroup({x}, {y}); G", "G = MatrixGroup({L} + [{x}])"),
    "import json; print(json.dumps([[[[str(e), 'p'] if e.parent().characteristic() else "
    "[str(t) for t in K(e).list()] for e in r] for r in g.matrix()] for g in G.gens()]))",
)
SYSTEMS = {"gap": GAP, "pari": PARI, "sage": SAGE}
_ERROR = re.compile(r"Error|\*\*\*|Traceback")


def random_session(system, rng):
    """The inputs of one session."""
    literal = rng.choice([system.literals[0], *system.literals])

    def filled(template):
        gaps = {name: rng.choice("abc") for name in "xyz"} | {n: rng.choice("LM") for n in "LM"}
        entries = (
            rng.choice([1, 2, 3]),
            rng.randint(1, 3),
            rng.choice([0, 0, 4]),
            rng.choice([1, -1]),
        )
        text = template.format(m=literal.format(*entries), k=rng.randint(1, 3), **gaps)
        # These templates hold two inputs.
        return re.split(r"\n+(?=last|f\(\))", text)

    def steps(count):
        kinds = rng.choices([system.plain, system.questions, system.hard], [6, 4, 1], k=count)
        return [rng.choice(kind) for kind in kinds]

    middle = [*steps(rng.randint(0, 3)), *[rng.choice(system.groups)] * (rng.random() < 0.15)]
    middle += [*steps(rng.randint(0, 4)), rng.choice(system.groups), *steps(rng.randint(0, 3))]
    return [text for template in (*system.start, *middle) for text in filled(template)]


def pasted(system, inputs, outputs, rng):
    """As a script, as a terminal shows it, or with the prompts that a pasted block leaves out."""
    style = rng.choice(["script", "terminal", "terminal", "block"])
    if style == "script" and not any(map(_ERROR.search, outputs)):
        return "\n".join(inputs) + "\n"
    text = ""
    for typed, printed in zip(inputs, outputs, strict=True):
        if style == "block" and text and rng.random() < 0.5:
            text += typed + "\n" + printed
        else:
            text += system.prompt + typed.replace("\n", "\n" + system.continuation) + "\n" + printed
    return text


def as_parts(entry):
    """An entry that we read, as the systems' truth has it."""
    if entry.field.characteristic:
        return [repr(entry), "p"]
    assert entry.field.degree == 1 or entry.field.generator_value == "I"
    return [*(str(Fraction(str(c))) for c in entry.coefficients), "0"][:2]


def compare(name, count, seed, read=parse):
    """How many sessions were read, refused or left no group; and those that were misread."""
    system, rng = SYSTEMS[name], random.Random(f"{name} {seed}")
    sessions = [random_session(system, rng) for _ in range(count)]
    outputs = run(name, [[system.reset, *inputs, system.truth] for inputs in sessions])
    tally, misread = Counter(), []
    for inputs, (_, *printed, truth) in zip(sessions, outputs, strict=True):
        text = pasted(system, inputs, printed, rng)
        if _ERROR.search(truth):
            tally["no group"] += 1
            continue
        try:
            generators = read(text).generators
        except FiniteRankError:
            tally["refused"] += 1
            continue
        ours = [[list(map(as_parts, row)) for row in g.rows()] for g in generators]
        same = _distinct(ours) == _distinct(json.loads(truth.replace("\\\n", "")))
        tally["read" if same else "misread"] += 1
        misread += [] if same else [f"{text}\nsystem: {truth}\nwe read: {ours}"]
    return tally, misread


def _distinct(generators):
    return [g for k, g in enumerate(generators) if g not in generators[:k]]


if __name__ == "__main__":
    total = int(sys.argv[1])
    for number, system_name in enumerate(SYSTEMS):
        counts, wrong = compare(system_name, (total + number) // len(SYSTEMS), seed=sys.argv[2:])
        print(*wrong, f"{system_name}: {dict(counts)}", sep="\n\n", flush=True)

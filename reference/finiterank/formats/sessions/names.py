"""What we know of functions that we never evaluate, by their names alone."""

import re

from finiterank.formats.sessions.vocabulary.groups import GROUPS, SUBGROUPS

CONSTRUCTORS = "|".join(f"{GROUPS} {SUBGROUPS}".split())
# The Python modules whose names mean what we take them to mean.
MODULES = ("sympy", "sage", "fractions", "math", "cmath", "copy", "finiterank", "numpy")
SHOWS_GENERATORS = (
    "GeneratorsOfGroup|[Gg]enerators|gens|(?:Small|Minimal)GeneratingSet|Elements|AsList"
)
# These lengthen a list: by their arguments, by the items of their argument, or at a position.
MUTATORS = {
    **dict.fromkeys(("Add", "append", "push!", "AppendTo", "listput", "Include"), "items"),
    **dict.fromkeys(("Append", "extend", "append!"), "list"),
    **dict.fromkeys(("pushfirst!", "PrependTo"), "front"),
    "insert": "position",
}

# These change no argument, and give no matrix, list of matrices or matrix group.
QUESTION = re.compile(
    r"(Is|Has|Can)[A-Z]\w*|(is|has)_\w+|is(finite|one|zero|diag|approx|instance)|[A-Z]\w+Q"
    r"|[Pp]rint\w*|[Dd]isplay|View\w*|show|pprint|pretty_print|latex|str|repr|format|\w+Form"
    r"|String|Sprint|[Aa]ssert|type|typeof|Type|parent|Parent|base_ring|describe|allclose"
    r"|array_equal|Size|size|(Factored)?Order|order|multiplicative_order|cardinality|Length|length"
    r"|len|ngens|Ngens|Index(NC)?|index|Exponent|[Dd]egree|Dimension\w*|[Dd]et(erminant\w*)?"
    r"|[Tt]race\w*|Tr|(Matrix)?Rank\w*|(matrix_)?rank|mat(det|size|rank)|charpoly|minpoly"
    r"|(Characteristic|Minimal)Polynomial|(characteristic|minimal)_polynomial"
    r"|[Ee]ig(en)?val\w*|Hirsch\w+|hirsch_\w+|(Finite)?Rank(Bound)?|FiniteRank\w+|rank_\w+"
    r"|StructureDescription|structure_description|GroupName|Id(entify|Small)?Group"
    r"|AbelianInvariants|abelian_invariants|(Nr)?ConjugacyClasses|CharacterTable|character_table"
    r"|Isomorphism\w+|isomorphism|Nice(Monomorphism|Object)|(Default)?FieldOfMatrixGroup"
    r"|(Pcp?|Fp|Perm)Group\w*|\w+Series(Of)?Mat(Group)?|as_permutation_group|AutomorphismGroup"
    r"|LoadPackage|Needs|Set(Name|InfoLevel|Verbose|Seed)|(b?nfinit)|Runtime|Cputime|time"
)
# These change no argument either, provided that the function which they are given does not.
TAKES_A_FUNCTION = re.compile(r"List|Filtered|For(All|Any)|First|Number|Sum|Product|[Mm]ap|apply")
HARMLESS = re.compile(
    r"Table|all|any|sum|prod|range|zip|enumerate|sorted|abs|max|min|vector|Random|rand"
    r"|Elements|As(S?Sorted)?List|Union|Reversed|Position|Maximum|Minimum|[Ee]igen\w+|eig|eigh"
    r"|conj|conjugate|round|astype|tolist|norm|real|imag|jordan_form|NullspaceMat|nullspace"
    r"|set_immutable|(Smith|Hermite)NormalFormIntegerMat|(smith|hermite|echelon)_form"
    r"|if|elif|while|for|in|and|or|not|return|then|do|mod|function"
)
# These run text that we cannot see, or bind names that they don't mention.
BINDS_ANYTHING = re.compile(
    r"(?<![\w.])(?:Read(?:Package|AsFunction)?|Reread|EvalString|\w+Global\w*|Assign\w*Variables"
    r"|load|attach|read|exec|eval|include|globals|locals|vars|Get|ToExpression)\s*[(\[\"]"
    r"|\.inject_\w+|^(?:\\r|<<|%(?:run|load|attach|reset)|restore\b)|\beval\s|Global`"
)
# These stand for the value of an earlier statement.
HISTORY = re.compile(r"last[23]?|_{1,3}|_\d+|ans|Out")
_GROUPLIKE = re.compile(
    r"(?i).*(group|cent(er|re|rali)|normali|stabili|closure|kernel|image|intersect|product).*"
    r"|P?[GS](L|O|U|p)\d?Z?|Gamma\d?"
)
_ABSTRACT = re.compile(
    r"(?i)(Symmetric|Alternating|Dihedral|Cyclic|Abelian|Small|Free|Permutation|Transitive"
    r"|Primitive|Mathieu)_?Group|Sym|Alt"
)


def may_make_a_group(function: str) -> bool:
    """Whether the name is that of a library group, or of a group derived from others."""
    return not QUESTION.fullmatch(function) and bool(_GROUPLIKE.fullmatch(function))


def makes_no_matrices(expression: str) -> bool:
    """Whether an expression is a group of permutations, or an abstract one from a library."""
    head = re.match(r"(\w+)\s*[(<]", expression)
    cycles = re.match(r"\w+\s*\(\s*\[?\s*\(\s*(\d+\s*,|\))", expression)
    return bool(cycles or (head and _ABSTRACT.fullmatch(head[1])))

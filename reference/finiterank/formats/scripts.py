"""Groups as input for GAP, Magma and Sage."""

import re

from finiterank.errors import InputError
from finiterank.fields.field import Field
from finiterank.formats.group_file import GroupFile
from finiterank.formats.notes import write_note
from finiterank.group import MatrixGroup

# A name that is safe to assign in all three systems, and that the script does not use itself.
_SAFE_NAME = re.compile(r"(?![CEFGHIKPRXZ]$)[A-Za-z](_?[0-9]+)?|(alpha|beta|omega|theta|zeta)\d*")
# Sage's MatrixGroup hands its matrices to GAP, and fails over a field that GAP does not share.
_SAGE_GROUP = "FinitelyGeneratedMatrixGroup_generic"


def write_script(file: GroupFile, system: str) -> str:
    """A script that defines the field K, the group G and any subgroup H."""
    field, comment = file.group.field, "//" if system == "magma" else "#"
    names = _script_names(field)
    notes = {
        "description": file.description,
        "generator value": field.generator_value,
        "names": " ".join(f"{new}={old}" for old, new in names.items() if new != old) or None,
    }
    lines = [write_note(comment, key, text) for key, text in notes.items() if text is not None]
    declare = {"gap": _gap_field, "magma": _magma_field, "sage": _sage_field}[system]
    polynomial = _renamed(field.minimal_polynomial_text, names | {field.generator: "indeterminate"})
    generator = names[field.generator] if field.degree > 1 else None
    variables = [names[v] for v in field.variables]
    if system == "sage" and field.degree > 1:
        lines.append(f"from sage.groups.matrix_gps.finitely_generated import {_SAGE_GROUP}")
    if field.is_algebraic_function_field:
        lines += declare(field.characteristic, None, "", variables)
        lines += _function_field_extension(system, names[field.generator], polynomial)
    else:
        lines += declare(field.characteristic, generator, polynomial, variables)
    for name, group in (("G", file.group), ("H", file.subgroup)):
        if group is not None:
            lines.append(_group(name, group, names, system))
    return "\n".join(lines) + "\n"


def _script_names(field: Field) -> dict[str, str]:
    """The field's own names, except where one might mean something to the other system."""
    own = [*([field.generator] if field.degree > 1 else []), *field.variables]
    spare = (name for k in range(1, 2 * len(own) + 1) if (name := f"t{k}") not in own)
    return {name: name if _SAFE_NAME.fullmatch(name) else next(spare) for name in own}


def _renamed(text: str, names: dict[str, str]) -> str:
    return re.sub(r"[^-+*/^() \d][^-+*/^() ]*", lambda match: names.get(match[0], match[0]), text)


def _gap_field(prime: int, name: str | None, polynomial: str, variables: list[str]) -> list[str]:
    lines = [f"K := {f'GF({prime})' if prime else 'Rationals'};;"]
    if name:
        lines += [
            f'indeterminate := Indeterminate(K, "{name}");;',
            f'K := AlgebraicExtension(K, {polynomial}, "{name}");;',
            f"{name} := RootOfDefiningPolynomial(K);;",
        ]
    if variables:
        quoted = ", ".join(f'"{variable}"' for variable in variables)
        lines.append(f"K := PolynomialRing(K, [{quoted}]);;")
        lines += [f"{variable} := K.{k};;" for k, variable in enumerate(variables, 1)]
    return lines


def _magma_field(prime: int, name: str | None, polynomial: str, variables: list[str]) -> list[str]:
    lines = [f"K := {f'GF({prime})' if prime else 'Rationals()'};"]
    if name:
        extension = f"ext< K | {polynomial} >" if prime else f"NumberField({polynomial})"
        lines += ["P<indeterminate> := PolynomialRing(K);", f"K<{name}> := {extension};"]
    if variables:
        lines.append(f"K<{', '.join(variables)}> := RationalFunctionField(K, {len(variables)});")
    return lines


def _sage_field(prime: int, name: str | None, polynomial: str, variables: list[str]) -> list[str]:
    lines = [f"K = {f'GF({prime})' if prime else 'QQ'}"]
    if name:
        extension = f"K.extension({polynomial})" if prime else f"NumberField({polynomial})"
        lines += ["P.<indeterminate> = PolynomialRing(K)", f"K.<{name}> = {extension}"]
    if variables:
        lines += [f"R.<{', '.join(variables)}> = PolynomialRing(K)", "K = R.fraction_field()"]
    return lines


def _function_field_extension(system: str, name: str, polynomial: str) -> list[str]:
    if system == "gap":
        raise InputError("GAP has no algebraic function fields; write this group for Magma or Sage")
    if system == "magma":
        return ["P<indeterminate> := PolynomialRing(K);", f"K<{name}> := ext< K | {polynomial} >;"]
    return ["P.<indeterminate> = PolynomialRing(K)", f"K.<{name}> = K.extension({polynomial})"]


def _group(name: str, group: MatrixGroup, names: dict[str, str], system: str) -> str:
    tables = [
        [", ".join(_renamed(repr(entry), names) for entry in row) for row in g.rows()]
        for g in group.generators
    ]
    if system == "gap" and group.field.characteristic and group.field.degree > 1:
        # GAP adds no integer to an element of an extension of a finite field.
        constant = re.compile(r"(?<![\w^])\d+(?![\d*])")
        tables = [[constant.sub(r"\g<0>*One(K)", row) for row in rows] for rows in tables]
    if system == "magma":
        matrices = ",\n".join("  [" + ",\n   ".join(rows) + "]" for rows in tables)
        return f"{name} := MatrixGroup< {group.degree}, K |\n{matrices} >;"
    if system == "sage":
        matrices = ",\n".join(
            "  matrix(K, [[" + "],\n             [".join(rows) + "]])" for rows in tables
        )
        if group.field.degree > 1:
            return f"{name} = {_SAGE_GROUP}({group.degree}, K, [\n{matrices}])"
        return f"{name} = MatrixGroup([\n{matrices}])"
    matrices = ",\n".join("  [[" + "],\n   [".join(rows) + "]] * One(K)" for rows in tables)
    return f"{name} := Group([\n{matrices}]);;"

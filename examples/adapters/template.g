# Your own GAP functions under the conformance judge. From a folder that holds finiterank.g:
#
#   finiterank-oracle conform -- gap -q -b template.g
Read("finiterank.g");

# Minkowski: reduction modulo 3 is faithful on a finite group of integer matrices.
MyOrder := function(G)
    if not ForAll(Flat(GeneratorsOfGroup(G)), IsInt) then return "unsupported"; fi;
    if not IsFinite(G) then return infinity; fi;
    return Size(Group(GeneratorsOfGroup(G) * Z(3)^0));
end;

FiniteRankServe(rec(
    is_abelian := IsAbelian,
    order := MyOrder
));

# A cross-check in GAP for Erratum 3, from the conjugacy classes of subgroups: gap -A -q FILE
# It prints the Prüfer rank of GL(n,p), and the largest rank of a subgroup of order prime to p.

# For a group that is not solvable, a failed search could only make the printed rank too large.
HasGenerators := function(H, r)
  if IsSolvableGroup(H) then
    return Length(MinimalGeneratingSet(Image(IsomorphismPcGroup(H)))) <= r;
  fi;
  return ForAny([1 .. 300], i -> Group(List([1 .. r], j -> Random(H))) = H);
end;;

Largest := subgroups -> First([1 .. 20], r -> ForAll(subgroups, H -> HasGenerators(H, r)));;

for case in [[1, 3], [2, 3], [3, 3], [2, 5], [2, 11]] do
  G := Image(IsomorphismPermGroup(GL(case[1], case[2])));
  subgroups := List(ConjugacyClassesSubgroups(G), Representative);
  coprime := Filtered(subgroups, H -> Size(H) mod case[2] <> 0);
  Print("GL", case, ": ", Length(subgroups), " classes, rank ", Largest(subgroups),
        ", prime to p ", Largest(coprime), "\n");
od;

G := SylowSubgroup(Image(IsomorphismPermGroup(GL(4, 3))), 2);;
G := Image(IsomorphismPcGroup(G));;
Print("Sylow 2-subgroup of GL(4,3): rank ",
      Largest(List(ConjugacyClassesSubgroups(G), Representative)), "\n");
QUIT;

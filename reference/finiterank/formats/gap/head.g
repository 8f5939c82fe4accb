# finiterank from GAP. After Read("finiterank.g"):
#
#   FiniteRank(G)               the keys of "finiterank rank --json", as a record
#   FiniteRankClassify(G)       the structure tests and the order
#   FiniteRankIndex(G, H)       whether H has finite index in G, and the index
#   FiniteRankContains(G, x)    whether x lies in G, and a straight line program for it
#   FiniteRankServe(rec(...))   answer "finiterank-oracle conform" with your own functions
#
# The first four take options of the command last, as in FiniteRank(G, ["--timeout", "10"]).
# Nothing passes through a shell, and no text is ever evaluated.

# The program and its first arguments. Change them if finiterank moves.
FiniteRankCommand := @COMMAND@;

FINITERANK := rec();

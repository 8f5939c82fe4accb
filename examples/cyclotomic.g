# The integers of the fifth cyclotomic field, extended by a root of unity and a unit.
z := E(5);;
G := Group([[z, 0], [0, 1]], [[1 + z, 0], [0, 1]], [[1, 1], [0, 1]]);

## From GAP's matrices to group files.

# The sum of the terms c[i] * name^(i - 1), for rational numbers or elements of a prime field.
FINITERANK.PolynomialText := function(coefficients, name)
    local terms, i, c;
    terms := [];
    for i in PositionsProperty(coefficients, c -> not IsZero(c)) do
        c := coefficients[i];
        if IsFFE(c) then c := Int(c); fi;
        c := String(c);
        if i > 1 then c := Concatenation(c, "*", name, "^", String(i - 1)); fi;
        Add(terms, c);
    od;
    if IsEmpty(terms) then return "0"; fi;
    return ReplacedString(JoinStringsWithSeparator(terms, " + "), "+ -", "- ");
end;

FINITERANK.Fraction := f -> [ExtRepNumeratorRatFun(f), ExtRepDenominatorRatFun(f)];

# A constant or a rational function, given how to write a constant and the i-th indeterminate.
FINITERANK.FunctionText := function(x, constant, name)
    local polynomial;
    polynomial := function(f)
        local text, i, j;
        text := ShallowCopy("(0");
        for i in [1, 3 .. Length(f) - 1] do
            Append(text, Concatenation(" + (", constant(f[i + 1]), ")"));
            for j in [1, 3 .. Length(f[i]) - 1] do
                Append(text, Concatenation("*", name(f[i][j]), "^", String(f[i][j + 1])));
            od;
        od;
        return Concatenation(text, ")");
    end;
    if not IsPolynomialFunction(x) then return constant(x); fi;
    return JoinStringsWithSeparator(List(FINITERANK.Fraction(x), polynomial), "/");
end;

# A field that holds these constants: its "field" key, and the coordinates of a constant in the
# powers of its generator.
FINITERANK.Constants := function(numbers)
    local one, K, prime, alpha, polynomial, basis, keys, coordinates;
    one := First(numbers, x -> not IsRat(x));
    if one = fail then
        return rec(keys := rec(), Coordinates := x -> [x]);
    elif IsAlgebraicElement(one) then
        K := FamilyObj(one)!.wholeField;
        prime := LeftActingDomain(K);
        polynomial := DefiningPolynomial(K);
        coordinates := x -> Flat([ExtRepOfObj(x * One(K))]);
    elif IsCyc(one) or IsFFE(one) then
        K := Field(Set(numbers, x -> x * One(one)));
        prime := PrimeField(K);
        if K = prime then
            return rec(keys := rec(characteristic := Characteristic(K)), Coordinates := x -> [x]);
        fi;
        alpha := PrimitiveElement(K);
        polynomial := MinimalPolynomial(prime, alpha);
        basis := Basis(K, List([1 .. DegreeOverPrimeField(K)], i -> alpha^(i - 1)));
        coordinates := x -> Coefficients(basis, x * One(K));
    else
        Error("finiterank: the entry ", one, " does not lie in a field that we take");
    fi;
    polynomial := FINITERANK.PolynomialText(CoefficientsOfUnivariatePolynomial(polynomial), "a");
    keys := rec(characteristic := Characteristic(K), generator := "a", minimal_polynomial := polynomial);
    return rec(keys := keys, Coordinates := coordinates);
end;

# The matrices over the lowest extension in a tower. Restriction of scalars changes no answer but
# the bounds on the Pruefer rank, which stay true.
FINITERANK.OverSimpleExtension := function(matrices)
    local x, K;
    x := First(Flat(matrices), IsAlgebraicElement);
    if x = fail then return matrices; fi;
    K := FamilyObj(x)!.wholeField;
    if IsPrimeField(LeftActingDomain(K)) then return matrices; fi;
    return FINITERANK.OverSimpleExtension(List(matrices, m -> BlownUpMat(Basis(K), m * One(K))));
end;

# The "field" key of a group file for these matrices, and the matrices as it writes them.
FINITERANK.Written := function(matrices)
    local entries, terms, constants, variables, name, constant, entry;
    entries := Flat(matrices);
    # Monomials and coefficients, in turn.
    terms := List(Filtered(entries, IsPolynomialFunction), FINITERANK.Fraction);
    terms := Concatenation(Concatenation(terms));
    constants := FINITERANK.Constants(Concatenation(
        Filtered(entries, x -> not IsPolynomialFunction(x)), terms{[2, 4 .. Length(terms)]}));
    variables := Union(List(terms{[1, 3 .. Length(terms) - 1]}, m -> m{[1, 3 .. Length(m) - 1]}));
    name := i -> Concatenation("x", String(i));
    constants.keys.variables := List(variables, name);
    constant := x -> FINITERANK.PolynomialText(constants.Coordinates(x), "a");
    entry := x -> FINITERANK.FunctionText(x, constant, name);
    return rec(field := constants.keys, matrices := List(matrices, m -> List(m, r -> List(r, entry))));
end;

FINITERANK.Rows := function(matrix)
    if IsMatrixObj(matrix) and not IsList(matrix) then matrix := Unpack(matrix); fi;
    if not (IsList(matrix) and ForAll(matrix, IsList)) or IsEmpty(matrix) then
        Error("finiterank: a matrix is needed");
    fi;
    return List(matrix, row -> List([1 .. Length(row)], i -> row[i]));
end;

FINITERANK.Generators := function(G)
    if not IsGroup(G) then Error("finiterank: a matrix group is needed"); fi;
    if IsEmpty(GeneratorsOfGroup(G)) then return [FINITERANK.Rows(One(G))]; fi;
    return List(GeneratorsOfGroup(G), FINITERANK.Rows);
end;

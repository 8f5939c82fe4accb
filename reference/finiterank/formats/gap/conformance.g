## The conformance protocol.

# The value of an entry, given the one of its field and a record of the values of its names.
FINITERANK.Number := function(text, one, names)
    local s, atom, factor, term, sum;
    if IsInt(text) then return text * one; fi;
    s := FINITERANK.Scanner(text);
    atom := function()
        local x;
        if s.Takes('(') then
            x := sum();
            s.Takes(')');
            return x;
        fi;
        x := s.Run(c -> not c in " +-*/^()");
        if IsDigitChar(x[1]) then return Int(x) * one; fi;
        return names.(x);
    end;
    factor := function()
        local x;
        if s.Takes('-') then return -factor(); fi;
        x := atom();
        if s.Takes('^') then return x^Int(s.Run(IsDigitChar)); fi;
        return x;
    end;
    term := function()
        local x;
        x := factor();
        repeat
            if s.Takes('*') then x := x * factor();
            elif s.Takes('/') then x := x / factor();
            else return x; fi;
        until false;
    end;
    sum := function()
        local x;
        x := term();
        repeat
            if s.Takes('+') then x := x + term();
            elif s.Takes('-') then x := x - term();
            else return x; fi;
        until false;
    end;
    return sum();
end;

# The field of a request: how to read a matrix, and to write a constant. GAP has no algebraic
# function fields, and for those the result is fail.
FINITERANK.FieldOf := function(keys)
    local K, names, name, one;
    if not IsRecord(keys) then keys := rec(); fi;
    K := Rationals;
    if IsBound(keys.characteristic) then K := GF(keys.characteristic); fi;
    if not IsBound(keys.variables) then keys.variables := []; fi;
    names := rec();
    if IsBound(keys.generator) then
        if Intersection(keys.variables, SplitString(keys.minimal_polynomial, "", " +-*/^()")) <> [] then
            return fail;
        fi;
        names.(keys.generator) := Indeterminate(K, 1);
        K := AlgebraicExtension(K, FINITERANK.Number(keys.minimal_polynomial, One(K), names));
        names.(keys.generator) := RootOfDefiningPolynomial(K);
    fi;
    one := One(K);
    for name in keys.variables do
        names.(name) := Indeterminate(K, Position(keys.variables, name));
        one := One(names.(name));
    od;
    return rec(keys := keys, K := K,
        Matrix := rows -> List(rows, row -> List(row, x -> one * FINITERANK.Number(x, one, names))));
end;

# A result of the user's function, as the protocol has it.
FINITERANK.Result := function(x, field)
    local inner, result, key;
    inner := y -> FINITERANK.Result(y, field);
    if IsFpGroup(x) then
        return rec(generator_count := Length(GeneratorsOfGroup(x)), relators := inner(RelatorsOfFpGroup(x)));
    elif IsGroup(x) then
        return inner(GeneratorsOfGroup(x));
    elif IsAssocWord(x) then
        return LetterRepAssocWord(x);
    elif IsRecord(x) then
        result := rec();
        for key in RecNames(x) do result.(key) := inner(x.(key)); od;
        return result;
    elif IsList(x) then
        return List(x, inner);
    elif IsInt(x) or IsBool(x) or IsInfinity(x) then
        return x;
    fi;
    return FINITERANK.EntryText(x, field);
end;

# An element of the field of a request, in the names of that field.
FINITERANK.EntryText := function(x, field)
    local constant;
    constant := function(c)
        if not IsBound(field.keys.generator) then return FINITERANK.PolynomialText([c], ""); fi;
        return FINITERANK.PolynomialText(Flat([ExtRepOfObj(c * One(field.K))]), field.keys.generator);
    end;
    return FINITERANK.FunctionText(x, constant, i -> field.keys.variables[i]);
end;

# Each function gets the group, then any subgroup, then any element. It may return "unsupported".
FiniteRankServe := function(operations)
    local input, line, request, answer, reply;
    answer := function(request)
        local file, field, arguments, result;
        file := request.group;
        if not IsBound(operations.(request.operation)) then return rec(unsupported := true); fi;
        field := FINITERANK.FieldOf(file.field);
        if field = fail then return rec(unsupported := true); fi;
        arguments := [Group(List(file.generators, field.Matrix))];
        if IsBound(file.subgroup) then Add(arguments, Group(List(file.subgroup, field.Matrix))); fi;
        if IsBound(file.element) then Add(arguments, field.Matrix(file.element)); fi;
        result := CallFuncList(operations.(request.operation), arguments);
        if IsString(result) and result = "unsupported" then return rec(unsupported := true); fi;
        return rec(result := FINITERANK.Result(result, field));
    end;
    # An error in the user's function must end the run, which the judge then reports.
    BreakOnError := false;
    SetPrintFormattingStatus("*stdout*", false);
    input := InputTextUser();
    repeat
        line := ReadAllLine(input, true);
        if line = fail then QuitGap(0); fi;
        request := FINITERANK.FromJson(line);
        reply := CALL_WITH_CATCH(answer, [request]);
        if not reply[1] then ForceQuitGap(1); fi;
        reply[2].id := request.id;
        Print(FINITERANK.ToJson(reply[2]), "\n");
    until false;
end;

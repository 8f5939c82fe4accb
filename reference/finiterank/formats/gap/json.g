## JSON, in which null is fail.

# A position in a text, for the two parsers.
FINITERANK.Scanner := function(text)
    local at, scanner;
    at := 1;
    scanner := rec();
    scanner.Next := function()
        if at > Length(text) then Error("finiterank: cannot read ", text); fi;
        at := at + 1;
        return text[at - 1];
    end;
    scanner.Run := function(allowed)
        local start;
        start := at;
        while at <= Length(text) and allowed(text[at]) do at := at + 1; od;
        return text{[start .. at - 1]};
    end;
    scanner.Takes := function(character)
        scanner.Run(c -> c in " \t\r\n");
        if at > Length(text) or text[at] <> character then return false; fi;
        at := at + 1;
        return true;
    end;
    return scanner;
end;

FINITERANK.Utf8 := function(code)
    if code < 128 then return [CharInt(code)]; fi;
    if code < 2048 then return List([192 + QuoInt(code, 64), 128 + code mod 64], CharInt); fi;
    return List([224 + QuoInt(code, 4096), 128 + QuoInt(code, 64) mod 64, 128 + code mod 64], CharInt);
end;

FINITERANK.FromJson := function(text)
    local s, string, value;
    s := FINITERANK.Scanner(text);
    string := function()
        local found, c;
        found := "";
        repeat
            Append(found, s.Run(c -> not c in "\"\\"));
            if s.Next() = '"' then return CopyToStringRep(found); fi;
            c := s.Next();
            if c = 'u' then
                Append(found, FINITERANK.Utf8(IntHexString(List([1 .. 4], i -> s.Next()))));
            elif c in "bfnrt" then
                Add(found, ' ');
            else
                Add(found, c);
            fi;
        until false;
    end;
    value := function()
        local found, word;
        if s.Takes('"') then
            return string();
        elif s.Takes('[') then
            found := [];
            while not s.Takes(']') do Add(found, value()); s.Takes(','); od;
            return found;
        elif s.Takes('{') then
            found := rec();
            while not s.Takes('}') do
                word := value();
                s.Takes(':');
                found.(word) := value();
                s.Takes(',');
            od;
            return found;
        fi;
        word := s.Run(c -> IsAlphaChar(c) or IsDigitChar(c) or c = '-');
        if word in ["true", "false"] then return word = "true"; fi;
        if word = "null" then return fail; fi;
        if word = "" or Int(word) = fail then Error("finiterank: cannot read ", text); fi;
        return Int(word);
    end;
    return value();
end;

FINITERANK.ToJson := function(x)
    local escaped, joined;
    escaped := function(c)
        if c in "\"\\" then return ['\\', c]; elif IntChar(c) < 32 then return " "; fi;
        return [c];
    end;
    joined := items -> JoinStringsWithSeparator(items, ",");
    if IsIdenticalObj(x, fail) or IsInfinity(x) then
        return "null";
    elif IsBool(x) or IsInt(x) then
        return String(x);
    elif IsRecord(x) then
        return Concatenation("{", joined(List(RecNames(x),
            key -> Concatenation("\"", key, "\":", FINITERANK.ToJson(x.(key))))), "}");
    elif IsString(x) and not IsEmpty(x) then
        return Concatenation("\"", Concatenation(List(x, escaped)), "\"");
    fi;
    return Concatenation("[", joined(List(x, FINITERANK.ToJson)), "]");
end;

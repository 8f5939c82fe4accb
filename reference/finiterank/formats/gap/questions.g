## The questions.

# The answer of a subcommand about G and some more matrices: a subgroup, or an element.
FINITERANK.Ask := function(subcommand, G, others, options)
    local count, written, file, arguments, element, reply, output, status;
    count := Length(FINITERANK.Generators(G));
    written := Concatenation(FINITERANK.Generators(G), others);
    written := FINITERANK.Written(FINITERANK.OverSimpleExtension(written));
    others := written.matrices{[count + 1 .. Length(written.matrices)]};
    file := rec(field := written.field, generators := written.matrices{[1 .. count]});
    arguments := [subcommand, "-"];
    if subcommand = "index" then
        file.subgroup := others;
    elif subcommand = "contains" then
        element := Filename(DirectoryTemporary(), "element.json");
        FileString(element, FINITERANK.ToJson(others[1]));
        Add(arguments, element);
    fi;
    if not IsExecutableFile(FiniteRankCommand[1]) = true then
        Error("finiterank: cannot run ", FiniteRankCommand[1], "; set FiniteRankCommand");
    fi;
    arguments := Concatenation(FiniteRankCommand{[2 .. Length(FiniteRankCommand)]}, arguments,
        ["--json", "--quiet"], List(Concatenation(options), String));
    reply := "";
    output := OutputTextString(reply, true);
    SetPrintFormattingStatus(output, false);
    status := Process(DirectoryCurrent(), FiniteRankCommand[1],
        InputTextString(FINITERANK.ToJson(file)), output, arguments);
    CloseStream(output);
    if IsBound(element) then RemoveFile(element); fi;
    if IsEmpty(reply) then Error("finiterank: no answer, and exit status ", status); fi;
    reply := FINITERANK.FromJson(reply);
    if IsBound(reply.error) and not IsBound(reply.unanswered) then
        ErrorNoReturn("finiterank: ", reply.message);
    fi;
    return reply;
end;

FiniteRank := {G, options...} -> FINITERANK.Ask("rank", G, [], options);

FiniteRankClassify := function(G, options...)
    local answer;
    answer := FINITERANK.Ask("classify", G, [], options);
    if answer.finite = false then answer.order := infinity; fi;
    return answer;
end;

FiniteRankIndex := function(G, H, options...)
    local answer;
    answer := FINITERANK.Ask("index", G, FINITERANK.Generators(H), options);
    if not answer.finite_index then answer.index := infinity; fi;
    return answer;
end;

FiniteRankContains := function(G, x, options...)
    local answer, count, line;
    answer := FINITERANK.Ask("contains", G, [FINITERANK.Rows(x)], options);
    count := Length(FINITERANK.Generators(G));
    line := function(step)
        if IsList(step) then return [count + 1 + step[1], 1, count + 1 + step[2], 1]; fi;
        return [Maximum(AbsInt(step), 1), SignInt(step)];
    end;
    if IsRecord(answer.word) then
        answer.word := StraightLineProgram(List(answer.word.program, line), count);
    fi;
    return answer;
end;

# The GAP half of polenta.py. Answer prints one line: a JSON value, or "unsupported" and a reason.
if LoadPackage("aclib", false) = fail or LoadPackage("polenta", false) = fail then
    PrintTo("*errout*", "GAP cannot load the packages aclib and polenta\n");
    ForceQuitGap(1);
fi;
SetInfoLevel(InfoWarning, 0);
SetPrintFormattingStatus("*stdout*", false);

# Most of the time goes on starting PARI anew for each question about a field. Ask each just once.
RememberPari := function()
    local ask, answers;
    ask := ValueGlobal("ProcessPariGP");
    answers := NewDictionary("", true);
    MakeReadWriteGlobal("ProcessPariGP");
    UnbindGlobal("ProcessPariGP");
    BindGlobal("ProcessPariGP", function(input, script)
        local key;
        key := Immutable(Concatenation(script, input));
        if not KnowsDictionary(answers, key) then
            AddDictionary(answers, key, ask(input, script));
        fi;
        return StructuralCopy(LookupDictionary(answers, key));
    end);
end;;
if IsBoundGlobal("ProcessPariGP") then
    RememberPari();
fi;

# An operation that Polenta answers through a polycyclic presentation.
WhenPolycyclic := invariant -> function(G)
    local presented;
    presented := PcpGroupByMatGroup(G);
    if presented <> fail then
        return invariant(presented);
    elif IsPolycyclicMatGroup(G) then
        return "unsupported Polenta found no presentation";
    fi;
    return "unsupported not polycyclic";
end;;

PolentaOperations := rec(
    hirsch_number := WhenPolycyclic(HirschLength),
    order := WhenPolycyclic(Size),
    is_solvable := IsSolvableGroup,
    is_polycyclic_by_finite := function(G)
        if not IsSolvableGroup(G) then
            return "unsupported not solvable";
        fi;
        return IsPolycyclicMatGroup(G);
    end
);;

Answer := function(operation, generators)
    local outcome;
    # Polenta makes random choices. With these, no answer depends on the requests before it.
    Reset(GlobalMersenneTwister, 1);
    Reset(GlobalRandomSource, 1);
    outcome := CALL_WITH_CATCH(PolentaOperations.(operation), [Group(generators)]);
    if not outcome[1] then
        Print("unsupported error in GAP\n");
    elif outcome[2] = infinity then
        Print("null\n");
    else
        Print(outcome[2], "\n");
    fi;
end;;

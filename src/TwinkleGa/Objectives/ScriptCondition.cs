using System.Collections.Concurrent;
using TwinkleGa.Arguments;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>A variable's -When, tied to the variables of one problem.</summary>
internal sealed record ScriptCondition(int Variable, int[] Parents, ObjectivePart Part) : Condition(Variable, Parents, Remembering(Part))
{
    private const int MostRemembered = 100_000;

    public static IEnumerable<ObjectivePart> PartsOf(SearchSpace space) =>
        space.Conditions.OfType<ScriptCondition>().Select(condition => condition.Part);

    /// <summary>Which names are variables shows only in a problem. Until then, each that the caller lacks is taken for one.</summary>
    public static CapturedScript Capture(ScriptBlock block, string name)
    {
        var body = Syntax.BodyOf(block);
        var caller = BlockScope.Of(block).PSVariable;
        var inputs = new NameUsage(body).OuterReads.Select(read => read.Name())
            .Where(read => !ReservedNames.IsAutomaticVariable(read))
            .Where(read => caller.Get(read) is not { } known || Values.Unwrap(known.Value) is TwinkleGa.Variable)
            .Concat(Syntax.ParametersOf(body).Where(given => given.DefaultValue is null).Select(given => given.Name.Name()));
        return ScriptCapture.Capture(block, $"-When of '{name}'", [.. inputs.Distinct(StringComparer.OrdinalIgnoreCase)]);
    }

    public static SearchSpace CreateSpace(List<Variable> variables, Cmdlet cmdlet, bool compile)
    {
        var conditional = Enumerable.Range(0, variables.Count).Where(index => variables[index].When is not null);
        var space = new SearchSpace(variables, conditional.Select(index => Bind(variables, index, (CapturedScript)variables[index].When!,
            script => compile ? CompiledPart.From(script, cmdlet.WriteVerbose) : script)));
        foreach (var unused in space.Conditions.Where(condition => condition.Parents.Length > 0).Select(condition => condition.Variable)
            .Intersect(space.Branches?.NeverActive ?? []))
        {
            cmdlet.WriteWarning($"'{variables[unused].Name}' is never active: its -When is false, or reads an inactive variable, "
                + "at every point. Check the values that it compares with.");
        }

        return space;
    }

    /// <summary>A variable of the problem hides one of the caller's.</summary>
    public static ScriptCondition Bind(
        IReadOnlyList<Variable> variables, int index, CapturedScript script, Func<ScriptPart, ObjectivePart> choose)
    {
        var names = variables.Select(variable => variable.Name).ToList();
        var comparer = StringComparer.OrdinalIgnoreCase;
        if (script.Inputs.Except(names, comparer).FirstOrDefault() is { } unknown)
        {
            throw Fault.Argument("UnknownName",
                $"{script.Role} reads {Syntax.AsVariable(unknown)}, which is no variable of the problem, and was not defined " +
                $"when New-GaVariable ran. Did you mean {Syntax.AsVariable(Spelling.Nearest(unknown, names)!)}?");
        }

        var read = script.Inputs.Concat(script.Variables.Keys).Concat(script.Dependencies.Undefined).ToHashSet(comparer);
        int[] parents = [.. Enumerable.Range(0, names.Count).Where(parent => read.Contains(names[parent]))];
        var inputs = Array.ConvertAll(parents, parent => names[parent]);
        var captured = script.Variables.ExceptBy(inputs, variable => variable.Key, comparer).ToDictionary(comparer);
        var space = new SearchSpace(Array.ConvertAll(parents, parent => variables[parent]), mayBeEmpty: true);
        return new(index, parents, choose(new ConditionScript(space, script with { Inputs = inputs, Variables = captured })));
    }

    /// <summary>A search asks about the same few values all the time. A scorer is not kept, since it belongs to one command.</summary>
    private static Func<double[], bool> Remembering(ObjectivePart part)
    {
        ConcurrentDictionary<PointKey, bool> known = [];
        var calls = 0;
        return parents => known.GetOrAdd(PointKey.Of(parents), _ =>
        {
            if (Interlocked.Increment(ref calls) % MostRemembered == 0)
            {
                known.Clear();
            }

            using var scorer = part.CreateScorer(CallOptions.None, CancellationToken.None);
            var trial = Trial.At(parents);
            scorer.Score(trial);
            return trial.Value == 1;
        });
    }
}

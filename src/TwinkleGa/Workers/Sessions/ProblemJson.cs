using System.Text.Json;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Objectives;
using TwinkleGa.Packing;
using TwinkleGa.Scripts.Travel;

namespace TwinkleGa.Workers.Sessions;

/// <summary>A problem for another machine. A built-in one is only its name.</summary>
internal sealed record ProblemJson(string Name, ProblemJson.Making? Made = null)
{
    public static ProblemJson Pack(ProblemDefinition problem)
    {
        if (problem.Objective is not UserObjective user)
        {
            return new(problem.Name);
        }

        var numbers = new Dictionary<ScriptBlock, int>();
        var variables = SpaceJson.Pack(problem.Space, variable => ScriptJson.StrictPacker("The problem", $"the choice ${variable.Name}", Number));
        Part[] parts = [.. user.Parts.Select(part => new Part(ScriptJson.Pack(UserObjective.ScriptOf(part) ?? throw Stays(part), Number), part.Kind))];
        var data = problem.Objective.Fit?.Data;
        return new(problem.Name, new(Json.ToElement(variables), parts, [.. numbers.OrderBy(block => block.Value).Select(block => BlockSource.Of(block.Key))],
            data is null ? null : new(data.ColumnNames, data.Columns, data.ResponseName, data.Response), problem.Maximize, problem.Noisy, problem.ConstraintTolerance, problem.KnownOptimum));

        int Number(ScriptBlock block) => numbers.TryAdd(block, numbers.Count) ? numbers.Count - 1 : numbers[block];
    }

    public ProblemDefinition Unpack()
    {
        if (Made is not { } made)
        {
            return BuiltInProblems.Get(Name);
        }

        var blocks = Array.ConvertAll(made.Blocks, block => block.Parse());
        var unpacker = new ValueUnpacker(number => blocks[number.GetInt32()]);
        var space = SpaceJson.Unpack(made.Variables, unpacker);
        ObjectivePart[] parts = [.. made.Parts.Select(Rebuild)];
        return new(Name, space, new UserObjective(parts[0], parts[1..]))
        {
            Maximize = made.Maximize,
            Noisy = made.Noisy,
            ConstraintTolerance = made.ConstraintTolerance,
            KnownOptimum = made.KnownOptimum,
        };

        ObjectivePart Rebuild(Part part, int index)
        {
            var script = part.Script.Unpack(blocks, unpacker);
            ObjectivePart source = index > 0 ? new ConstraintScript(space, script, index - 1)
                : made.Data is { } data ? new ModelScript(space, script, new FitData(data.ColumnNames, data.Columns, data.ResponseName, data.Response))
                : new ValueScript(space, script);
            return part.Kind == EvaluatorKind.Compiled ? CompiledPart.From(source) : source;
        }
    }

    private static FaultException Stays(ObjectivePart function) => Fault.Of(FaultKind.InvalidOperation, "CannotTravel",
        $"The objective cannot run on a session: it is the .NET delegate {function.Text}, and its code exists only in this process. Give a script block that loads the code and calls it.");

    internal sealed record Making(JsonElement Variables, Part[] Parts, BlockSource[] Blocks, FitJson? Data, bool Maximize, bool Noisy, double ConstraintTolerance, double? KnownOptimum);

    internal sealed record Part(ScriptJson Script, EvaluatorKind Kind);

    internal sealed record FitJson(string[] ColumnNames, double[][] Columns, string ResponseName, double[] Response);
}

using System.Text.Json;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Objectives;
using TwinkleGa.Packing;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Workers.Sessions;

/// <summary>A problem for another machine. A built-in one is only its name.</summary>
internal sealed record ProblemJson(string Name, ProblemJson.UserProblemJson? User = null)
{
    public static ProblemJson Pack(ProblemDefinition problem)
    {
        if (problem.Objective is not UserObjective user)
        {
            return new(problem.Name);
        }

        var numbers = new Dictionary<ScriptBlock, int>();
        var variables = SpaceJson.Pack(
            problem.Space, variable => ScriptJson.StrictPacker("The problem", $"the choice ${variable.Name}", Number));
        Part[] parts = [.. user.Parts.Select(PackPart)];
        Part[] preconditions = [.. user.PreconditionParts.Select(PackPart)];
        var conditions = problem.Space.Conditions.Cast<ScriptCondition>().ToDictionary(when => when.Variable, when => PackPart(when.Part));
        BlockSource[] blocks = [.. numbers.OrderBy(block => block.Value).Select(block => BlockSource.Of(block.Key))];
        return new(problem.Name, new UserProblemJson(
            Json.ToElement(variables), parts, preconditions, conditions, blocks, problem.Objective.Fit?.Data,
            [.. problem.Goals], problem.HypervolumeReference, problem.Noisy, problem.ConstraintTolerance.Given, problem.KnownOptimum,
            problem.EarlyStopping));

        Part PackPart(ObjectivePart part) =>
            new(ScriptJson.Pack(part.Script ?? throw DelegateRefusal(part), Number), part.Kind);

        int Number(ScriptBlock block) => numbers.TryAdd(block, numbers.Count) ? numbers.Count - 1 : numbers[block];
    }

    public ProblemDefinition Unpack()
    {
        if (User is not { } user)
        {
            return BuiltInProblems.Get(Name);
        }

        var blocks = Array.ConvertAll(user.Blocks, block => block.Parse());
        var unpacker = new ValueUnpacker(number => blocks[number.GetInt32()]);
        var variables = SpaceJson.Unpack(user.Variables, unpacker).Variables;
        var space = new SearchSpace(variables, user.Conditions.Select(when => ScriptCondition.Bind(
            variables, when.Key, when.Value.Script.Unpack(blocks, unpacker), script => AsSent(when.Value, script))));
        var value = user.EarlyStopping
            ? new SteppedScript(space, user.Parts[0].Script.Unpack(blocks, unpacker) with { Goals = user.Goals })
            : Rebuild(user.Parts[0], script => user.Data is { } fit ? new ModelScript(space, script, fit) : new ValueScript(space, script));
        var objective = new UserObjective(value, RebuildChecks(user.Parts[1..]), RebuildChecks(user.Preconditions))
        {
            Conditions = [.. ScriptCondition.PartsOf(space)],
        };
        return new(Name, space, objective)
        {
            Goals = user.Goals,
            HypervolumeReference = user.HypervolumeReference,
            Noisy = user.Noisy,
            EarlyStopping = user.EarlyStopping,
            ConstraintTolerance = new(user.ConstraintTolerance, objective.LeftLimits),
            KnownOptimum = user.KnownOptimum,
        };

        ObjectivePart[] RebuildChecks(Part[] parts) =>
            [.. parts.Select((part, index) => Rebuild(part, script => new ConstraintScript(space, script, index)))];

        ObjectivePart Rebuild(Part part, Func<CapturedScript, ScriptPart> create) =>
            AsSent(part, create(part.Script.Unpack(blocks, unpacker) with { Goals = user.Goals }));

        static ObjectivePart AsSent(Part part, ScriptPart source) =>
            part.Kind == EvaluatorKind.Compiled ? CompiledPart.From(source) : source;
    }

    private static FaultException DelegateRefusal(ObjectivePart function) => ScriptJson.Refusal("The objective",
        $"is the .NET delegate {function.Text}, and its code exists only in this process. "
        + "Give a script block that loads the code and calls it.");

    internal sealed record UserProblemJson(
        JsonElement Variables, Part[] Parts, Part[] Preconditions, Dictionary<int, Part> Conditions, BlockSource[] Blocks, FitData? Data,
        Goal[] Goals, double[]? HypervolumeReference, bool Noisy, double? ConstraintTolerance, double? KnownOptimum, bool EarlyStopping);

    internal sealed record Part(ScriptJson Script, EvaluatorKind Kind);
}

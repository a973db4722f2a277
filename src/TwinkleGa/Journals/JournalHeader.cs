using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using TwinkleGa.Arguments;
using TwinkleGa.Packing;
using TwinkleGa.Scripts;

// The fields' names are the format's, and must not follow a renamed property.
#pragma warning disable CA1507

namespace TwinkleGa.Journals;

/// <summary>A journal's first line: which problem it belongs to.</summary>
internal sealed record JournalHeader(string Problem, SearchSpace Space, string[] Constraints, Dictionary<string, string> Fingerprint)
{
    /// <summary>On a later line, it gives <see cref="Excluded"/>.</summary>
    public const string ExcludedField = "Excluded";

    private string? _defaults;

    /// <summary>How every journal starts, of whatever version.</summary>
    public static ReadOnlySpan<byte> Opening => """{"Format":"TwinkleGa.Journal","""u8;

    public bool Noisy { get; init; }

    /// <summary>With the defaults of the latest search that a reader has come to.</summary>
    public SearchSpace Space { get; private set; } = Space;

    /// <summary>Those of the constraints when the journal was begun.</summary>
    public string[] Names { get; init; } = Constraints;

    public bool EarlyStopping => Fingerprint.ContainsKey(Journals.Fingerprint.EarlyStopping);

    /// <summary>A problem's only goal is called Value here, whatever field it was read from.</summary>
    public required IReadOnlyList<Goal> Goals { get; init; }

    /// <summary>The evaluations that the latest run so far ruled out as its answer, as when a precondition was added since.</summary>
    public HashSet<long> Excluded { get; set; } = [];

    public static JournalHeader Of(ProblemDefinition problem) =>
        new(problem.Name, problem.Space, [.. problem.Objective.Constraints], Journals.Fingerprint.Of(problem))
        {
            Noisy = problem.Noisy,
            Names = [.. problem.Objective.Names],
            Goals = problem.HasSeveralGoals ? problem.Goals : [new Goal(Goal.DefaultName, problem.Maximize)],
        };

    public static JournalHeader Read(JsonElement json)
    {
        var space = SpaceJson.Unpack(json.GetProperty("Variables"), ValueUnpacker.Lenient);
        string[] constraints = [.. json.GetProperty("Constraints").EnumerateArray().Select(text => text.ToString())];
        var fingerprint = json.GetProperty("Fingerprint").EnumerateObject()
            .DistinctBy(part => part.Name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(part => part.Name, part => part.Value.GetString()!, StringComparer.OrdinalIgnoreCase);

        // Without the field, the fingerprint tells.
        var isNoisy = json.TryGetProperty("Noisy", out var noisy)
            ? noisy.GetBoolean()
            : fingerprint.GetValueOrDefault("-Noisy") == bool.TrueString;
        return new JournalHeader(json.GetProperty("Problem").GetString()!, space, constraints, fingerprint)
        {
            Noisy = isNoisy,
            Names = json.TryGetProperty("ConstraintNames", out var names) && names.GetArrayLength() == constraints.Length
                ? [.. names.EnumerateArray().Select(name => name.ToString())]
                : constraints,
            Goals = json.TryGetProperty("Goals", out var goals) && goals.GetArrayLength() > 0
                ? [.. goals.EnumerateArray().Select(ReadGoal)]
                : [new Goal(Goal.DefaultName, ReadDirection(json))],
        };
    }

    public static JsonObject Write(ProblemDefinition problem, Dictionary<string, string> fingerprint)
    {
        var space = problem.Space;
        var version = space.Variables.Max(variable => variable.Domain.JournalVersion);
        var needsSecond = problem.HasSeveralGoals || space.Conditions.Length > 0;
        var (constraints, names) = (problem.Objective.Constraints, problem.Objective.Names);
        var header = Json.ToObject(new
        {
            Format = "TwinkleGa.Journal",
            Version = Math.Max(version, needsSecond ? JournalVersion.Second : JournalVersion.First),
            Problem = problem.Name,
            Goal = problem.Goals[0].Direction,
            Variables = SpaceJson.Pack(space, _ => ValuePacker.Lenient, withDefaults: false),
            Constraints = constraints,
            Fingerprint = fingerprint,
            ConstraintNames = names.SequenceEqual(constraints) ? null : names,
            Noisy = problem.Noisy ? true : (bool?)null,
            Goals = problem.HasSeveralGoals ? problem.Goals.Select(goal => new { goal.Name, Goal = goal.Direction }) : null,
        });
        CheckReadable(header);
        return header;
    }

    /// <summary>Takes the search's defaults, and gives it back.</summary>
    public JournalSearch Follow(JournalSearch search)
    {
        if (search.Defaults is var defaults && defaults != _defaults)
        {
            (_defaults, Space) = (defaults, JournalDefaults.Apply(Json.Read<JournalDefaults?>(defaults ?? "null"), Space));
        }

        return search;
    }

    /// <summary>Whether an evaluation may become the answer.</summary>
    public bool Allows(EvaluationRecord evaluation) => evaluation.IsAllowedIn(Space) && !Excluded.Contains(evaluation.Number);

    public void RequireSameProblem(string path, Dictionary<string, string> fingerprint)
    {
        if (Journals.Fingerprint.Differences(Fingerprint, fingerprint) is { Count: > 0 } differences)
        {
            throw JournalFault.OfAnotherProblem(path, Problem, differences);
        }
    }

    /// <summary>As much of the problem as the header knows. It cannot score a point.</summary>
    public ProblemDefinition ToProblem()
    {
        var tolerance = Values.ParseInvariant(Fingerprint.GetValueOrDefault("-ConstraintTolerance", ""));
        var given = tolerance == ConstraintTolerance.Standard ? null : tolerance;
        return new ProblemDefinition(Problem, Space, new AbsentObjective(Constraints, Names))
        {
            Goals = Goals,
            Noisy = Noisy,
            EarlyStopping = EarlyStopping,
            ConstraintTolerance = new(given, ClosingComparisons.LeftLimits(Constraints)),
        };
    }

    // Choices that differ in memory can be the same in a file, as two script blocks with one text are.
    private static void CheckReadable(JsonObject header)
    {
        try
        {
            using var document = Json.ParseLine(Encoding.UTF8.GetBytes(header.ToJsonString()));
            Read(document.RootElement);
        }
        catch (Exception error) when (ValueUnpacker.IsMalformed(error))
        {
            throw JournalFault.UnstorableProblem(error);
        }
    }

    private static Goal ReadGoal(JsonElement goal) => new(goal.GetProperty("Name").GetString()!, ReadDirection(goal));

    private static bool ReadDirection(JsonElement owner) => owner.GetProperty("Goal").GetString() switch
    {
        "Maximize" => true,
        "Minimize" => false,
        _ => throw new JsonException("A goal is neither Minimize nor Maximize."),
    };

    private sealed class AbsentObjective(string[] constraints, string[] names) : Objective
    {
        public override EvaluatorKind Kind => EvaluatorKind.ByHand;

        public override IReadOnlyList<string> Constraints => constraints;

        public override IReadOnlyList<string> Names => names;

        public override Scorer CreateScorer(CancellationToken cancellation) => throw new NotSupportedException();
    }
}

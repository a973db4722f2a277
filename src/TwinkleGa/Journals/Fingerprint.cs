using System.Management.Automation.Language;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using TwinkleGa.Arguments;
using TwinkleGa.Objectives;
using TwinkleGa.Packing;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Journals;

/// <summary>
/// A hash of each thing that decides a problem's values, under a name that can tell a user what changed.
/// Preconditions decide only which points are tried, so they are no part of it.
/// Journals outlive releases, so neither the names nor what is hashed may change.
/// </summary>
internal static class Fingerprint
{
    public const string EarlyStopping = "-EarlyStopping";

    private static readonly string[] Mutators =
    [
        "Add", "Append", "Clear", "Dequeue", "Enqueue", "GetOrAdd", "Insert", "Pop", "Push", "Remove", "Set",
        "TryAdd", "TryRemove", "TryUpdate",
    ];

    // Any other object may be a clock, a connection or a generator, whose state differs from run to run.
    private static readonly ValuePacker FieldPacker =
        new(block => Tokens(block), other => other is Enum or KeyedValue ? Values.Text(other) : other.GetType().Name);

    private static readonly ValuePacker Packer = new(block => Tokens(block), other => PortabilityCheck.IsDataClass(other.GetType())
        ? new JsonArray([.. Values.Fields(other).Select(field => FieldPacker.Pack(field.Value))])
        : FieldPacker.Pack(other)!);

    private static readonly ValuePacker ChoicePacker = new(block => Tokens(block), other => Values.Text(other));

    public static Dictionary<string, string> Of(ProblemDefinition problem)
    {
        var parts = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
        {
            ["the variables"] = Hash(SpaceJson.Pack(problem.Space, _ => ChoicePacker, withDefaults: false)),
            ["-Maximize"] = problem.Maximize.ToString(),
            ["-Noisy"] = problem.Noisy.ToString(),
            ["-ConstraintTolerance"] = Values.Text(problem.ConstraintTolerance.Given ?? ConstraintTolerance.Standard),
        };
        if (problem.Goals is not [{ Name: Goal.DefaultName }])
        {
            parts["-Goal"] = string.Join(", ", problem.Goals);
        }

        if (problem.EarlyStopping)
        {
            parts[EarlyStopping] = bool.TrueString;
        }

        if (problem.Objective is not UserObjective user)
        {
            parts["the objective"] = problem.Name;
            return parts;
        }

        var scripts = user.Parts.Select(part => part.Script).OfType<CapturedScript>().ToList();
        foreach (var condition in user.Conditions.Select(part => part.Script!))
        {
            parts[condition.Role] = Hash(Tokens(condition.Block));
            scripts.Add(condition);
        }

        if (user.Parts[0] is DelegateValue function)
        {
            parts["the objective"] = Hash(function.Block is null ? function.Text : Tokens(function.Block));
        }

        if (problem.Objective.Fit?.Data is { } data)
        {
            AddFit(parts, data);
        }

        // A constraint goes by its place, so that it can be renamed.
        foreach (var (script, place) in user.Parts.Select((part, place) => (part.Script, place)).Where(part => part.Script is not null))
        {
            parts[place == 0 ? script!.Role.ToLowerInvariant() : $"constraint {place}"] = Hash(Tokens(script!.Block));
        }

        AddCaptured(parts, [.. scripts.SelectMany(script => (script.SeenFromOutside ?? script).WithForeignBlocks)]);
        return parts;
    }

    /// <summary>The names of the parts that differ, or that only one of the two has.</summary>
    public static List<string> Differences(Dictionary<string, string> first, Dictionary<string, string> second)
    {
        var names = first.Keys.Union(second.Keys, StringComparer.OrdinalIgnoreCase);
        return [.. names.Where(name => first.GetValueOrDefault(name) != second.GetValueOrDefault(name))];
    }

    // An option that is not given adds no part, so that the journals of earlier fits still match.
    private static void AddFit(Dictionary<string, string> parts, FitData data)
    {
        var columns = data.Columns.Append(data.Response).Select(column => Hash(MemoryMarshal.AsBytes(column.AsSpan())));
        parts["the data"] = Hash(string.Join(' ', columns));
        if (data.Deviations is { } deviations)
        {
            parts["-StandardDeviation"] = Hash(MemoryMarshal.AsBytes(deviations.AsSpan()));
        }

        if (data.Texts.Count > 0)
        {
            var texts = data.ColumnNames.Select(name => Packer.Pack(data.Texts.GetValueOrDefault(name)));
            parts["the text in the data"] = Hash(new JsonArray([.. texts]));
        }

        if (data.AllRows)
        {
            parts["-AllRows"] = bool.TrueString;
        }

        if (data.Outliers is not null)
        {
            parts["-IgnoreOutliers"] = bool.TrueString;
        }
    }

    private static void AddCaptured(Dictionary<string, string> parts, CapturedScript[] scripts)
    {
        var functions = scripts.SelectMany(script => script.Functions.Concat(script.Dependencies.ForeignFunctions)).ToList();
        var bodies = scripts.Select(script => script.Block).Concat(functions.Select(function => function.Value)).Select(Syntax.BodyOf);

        // What a block writes to is its own record, such as a count of calls, and no part of the problem.
        var written = bodies.SelectMany(WrittenObjects).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var variables = scripts.SelectMany(script => script.Variables)
            .Select(variable => (Name: CapturedScript.NameOf(variable.Key), variable.Value));
        var captured = functions.Select(function => (Name: $"the function {function.Key}", Hash: Hash(Tokens(function.Value))))
            .Concat(variables.Where(variable => !written.Contains(variable.Name) || Values.Unwrap(variable.Value) is string or ValueType)
                .Select(variable => (Name: $"${variable.Name}", Hash: Hash(Packer.Pack(variable.Value)))));
        foreach (var namesakes in captured.GroupBy(part => part.Name, part => part.Hash, parts.Comparer))
        {
            parts[namesakes.Key] = string.Join(' ', namesakes.Distinct());
        }
    }

    private static IEnumerable<string> WrittenObjects(ScriptBlockAst body) => body.All<Ast>().Select(node => node switch
    {
        AssignmentStatementAst { Left: MemberExpressionAst or IndexExpressionAst } assignment => assignment.Left,
        UnaryExpressionAst step when step.IsStep() => step.Child,
        InvokeMemberExpressionAst call when IsMutator(call.Member.Extent.Text) => call.Expression,
        _ => null,
    }).Select(Root).OfType<string>();

    private static bool IsMutator(string method) => Mutators.Any(verb => method.StartsWith(verb, StringComparison.OrdinalIgnoreCase));

    private static string? Root(ExpressionAst? expression) => (expression is null ? null : Syntax.WithoutParentheses(expression)) switch
    {
        VariableExpressionAst variable => variable.Name(),
        UsingExpressionAst use => Root(use.SubExpression),
        MemberExpressionAst member => Root(member.Expression),
        IndexExpressionAst element => Root(element.Target),
        _ => null,
    };

    /// <summary>The block without its comments and layout.</summary>
    private static string Tokens(ScriptBlock block)
    {
        Parser.ParseInput(block.ToString().ReplaceLineEndings("\n"), out var tokens, out _);
        return string.Join(' ', tokens.Where(token => !IsLayout(token)).Select(token => token.Text));
    }

    private static bool IsLayout(Token token) =>
        token.Kind is TokenKind.Comment or TokenKind.NewLine or TokenKind.Semi or TokenKind.LineContinuation or TokenKind.EndOfInput;

    private static string Hash(JsonNode? value) => Hash(Encoding.UTF8.GetBytes(value?.ToJsonString() ?? ""));

    private static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexString(SHA256.HashData(bytes), 0, 8);
}
